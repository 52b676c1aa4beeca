/* Builds a plan one run at a time, each from the best pattern for what is still wanted. */
#pragma once

#include "lp/search/search.h"

/* Appends runs for what `runs` still lack, as far as the stock goes. */
void sequential_complete(Search *search, Runs *runs);
/* The same, at this depth, which falls to the instant one when the
 * search is over. */
void sequential_complete_at(Search *search, Runs *runs, Depth depth);
/* Completes the runs at once, and offers them. */
void sequential_offer(Search *search, Runs *runs);

/* Offers the runs, which may be NULL, with the firm pieces that they lack and no others. */
void sequential_offer_firm(Search *search, const Runs *start);

/* Builds plan after plan until the search is over, raising the values of the pieces that end up in
 * wasteful patterns so that they are placed sooner. */
void sequential_correct(Search *search, Depth depth);
