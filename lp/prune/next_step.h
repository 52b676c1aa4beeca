/* The best next step from a plan that meets its orders. */
#pragma once

#include "lp/prune/state.h"

/* Searches, and fills in the moves of the advice for its group. Appends to `blocked` the shortest
 * runs that cannot simply go. Returns the scout's part that it is about; or -1 if there is none. */
int next_step_find(Pruning *pruning, Advice *advice, Runs *blocked);
/* Whether the scout has since found a step that is clearly cheaper. */
bool next_step_has_changed(Pruning *pruning, const Advice *advice);
