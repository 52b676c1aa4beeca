/* Saves a sheet by repacking its pieces onto others, or finds room for pieces that are missing.
 * This carries jobs of small lots, where the LP says little, and the last sheets of any job. */
#pragma once

#include "lp/search/search.h"

/* Whether the best plan is small enough to be repacked as a whole. */
bool repacking_suits(const Search *search);

/* Whether it is, and its sheets are so crowded that this does better than the LP. */
bool repacking_comes_first(const Search *search);

/* The work for which a search is best left alone: repacking loses all its progress at a break. */
int64_t repacking_stretch(const Search *search);

/* Spends up to `work` on the best plan, and goes on with the next sheet after each success. Does
 * nothing where the generator cannot repack. */
void repacking_run(Search *search, int64_t work);

/* Spends up to `work` on doing without one of `*runs`, by repacking it onto others of the same
 * amount. Offers what it finds. */
void repacking_merge_runs(Search *search, Runs **runs, int64_t work);
