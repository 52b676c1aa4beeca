/* Has the generator deal some units of stock out anew, as a whole. This carries jobs of rigid
 * patterns, where an LP's solution is far from any plan and a dive seldom comes out even. */
#pragma once

#include "lp/search/search.h"

bool dealing_suits(const Search *search);

/* Spends `work` on the best plan but for its `locked` runs, which may be NULL. Does nothing unless
 * it suits. */
void dealing_run(Search *search, const Runs *locked, int64_t work);

/* The share of that plan's stock that one deal takes in, from 0 to 1. */
double dealing_reach(const Search *search);

/* Whether a plan that is too large for one deal leaves orders short, and might not. */
bool dealing_may_mend(const Problem *problem, const Incumbent *best);

/* Deals parts of such a plan, briefly each, until it is mended or the work is spent. */
void dealing_mend(Search *search);
