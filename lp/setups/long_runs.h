/* Fills a large hole in a plan of sheets with a few long runs, watched by the LP. */
#pragma once

#include "lp/setups/recreate.h"

/* Returns runs that meet the hole's orders for less than `terms->most`, or NULL. `rest` is the
 * tally of the plan around the hole. */
Runs *long_runs_fill(Subproblem *sub, const RecreateTerms *terms, const Tally *rest);

/* The most orders that a hole may have, for filling it to take about `work`. */
int long_runs_most_orders(int64_t work);
