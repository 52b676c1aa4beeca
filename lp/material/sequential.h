/* Builds a plan one run at a time, each from the best pattern for what is still wanted. */
#pragma once

#include "lp/search/search.h"

/* Appends runs for what `runs` still lack, as far as the stock goes. `values` are the pieces' own
 * worth if NULL. When the search is over it goes on at the instant depth. */
void sequential_complete(Search *search, Runs *runs, const double *values, Depth depth);

/* Builds plan after plan until the search is over, raising the values of the pieces that end up in
 * wasteful patterns so that they are placed sooner. */
void sequential_correct(Search *search, Depth depth);
