/* Chooses how many sheets of each size a dive may use.
 *
 * Among sheets of several prices, a plan's cost is settled by those numbers alone. The LP gives
 * fractions of them, and a dive left to itself rounds each one up at the very end. */
#pragma once

#include "lp/master/master.h"
#include "lp/search.h"

/* Draws whole numbers near the master's solution that cost at least as much and no more than
 * `most`, and leaves only those on hand in `tally`. Returns false if it finds none. */
bool ration_stock(Search *search, const Master *master, double most, Tally *tally);
