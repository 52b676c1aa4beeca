/* Finds the tolerances that keep a run in the plan. */
#pragma once

#include "lp/prune/state.h"

/* Appends a Relaxation for each way found to let the run go, the weightiest by dual value first.
 * Each has been tried: with those tolerances the drop meets every order. Draws on `effort`. */
void relaxations_find(const Pruning *pruning, const Run *run, Effort *effort, GArray *relaxations);
