/* Traces a pruning's frontier on a thread of its own, so that steps stay quick meanwhile: first
 * briefly, and then for the whole time limit. */
#pragma once

#include "lp/prune/pruning.h"

typedef struct Scout Scout;

/* The engine's state must be whole; the scout does not touch it afterwards. */
Scout *scout_new(const Pruning *pruning);

/* Stops it, and waits for it. */
void scout_free(Scout *scout);

/* Whether the engine's rules and locks are still those that it was sent out with. */
bool scout_suits(const Scout *scout, const Pruning *pruning);

bool scout_is_searching(const Scout *scout);

/* The best so far, which lasts as long as the scout; or NULL. */
const GPtrArray *scout_frontier(const Scout *scout);
