/* Ends a dive by listing every pattern that a cheaper plan could still use, and covering the rest
 * of the orders with those exactly. Where the LP leaves only a sliver to spare they are few, and a
 * step takes a thousandth of one of the dive's. */
#pragma once

#include "lp/master/master.h"
#include "lp/search/search.h"

bool cover_suits(const Problem *problem);

/* `master` has been solved to its optimum for what `fixed` leave, and `tally` is theirs. Offers a
 * plan whose rest costs at most `most`, if it finds one within `work`. Returns whether it did, or
 * there is none.
 */
bool cover_rest(Search *search, const Master *master, const Runs *fixed, Tally *tally, double most,
                int64_t work);
