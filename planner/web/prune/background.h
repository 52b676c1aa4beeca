/* Traces a pruning's frontier on a thread of its own, so that steps stay quick meanwhile: first
 * briefly, and then for the whole time limit. */
#pragma once

#include "lp/prune/pruning.h"

typedef struct BackgroundFrontier BackgroundFrontier;

/* The engine's state must be whole; it does not touch it afterwards. */
BackgroundFrontier *background_new(const Pruning *pruning);

/* Stops it, and waits for it. */
void background_free(BackgroundFrontier *background);

/* Whether the engine's rules and locks are still those that it was sent out with. */
bool background_suits(const BackgroundFrontier *background, const Pruning *pruning);

bool background_is_searching(const BackgroundFrontier *background);

/* The best so far, which lasts until it is freed; or NULL. */
const GPtrArray *background_frontier(const BackgroundFrontier *background);

/* Whether the latest frontier was found without some LP. */
bool background_has_failed(const BackgroundFrontier *background);
