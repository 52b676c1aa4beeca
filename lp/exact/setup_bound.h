/* A bound on material and setups together, where every pattern can be listed. */
#pragma once

#include "lp/search/search.h"

/* Notes the bound on plans with no run below `least_run` with the search, if it can be had within a
 * share of the stage's `work`. With `branching` it goes on to close the gap, where few patterns
 * could be in a better plan, and offers the plans that it meets; all workers of the part must then
 * call it, from the same plan. */
void setup_bound_prove(Search *search, int64_t work, int64_t least_run, bool branching);
