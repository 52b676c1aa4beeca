/* Solves a large subproblem of sheets with a few long runs, watched by the LP. */
#pragma once

#include "lp/setups/recreate.h"

/* Returns runs that meet its orders for less than `terms->most`, or NULL. `rest` is the
 * tally of the plan around it. */
Runs *long_runs_fill(Subproblem *sub, const RecreateTerms *terms, const Tally *rest);

/* The most orders that one may have, for solving it to take about `work`. */
int long_runs_most_orders(int64_t work);
