/* The steps that change much of a plan at once. */
#pragma once

#include "lp/setups/anneal.h"

/* Takes each within its share of what is left of the search's effort, replacing `*runs`. With a
 * `stage_work` of 0 no runs are made anew. */
void large_steps_take(Search *search, const Annealing *annealing, int64_t stage_work, Runs **runs);
