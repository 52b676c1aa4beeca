/* Proven lower bounds on the cost of any plan that makes each order's minimum. */
#pragma once

#include "lp/problem/tally.h"

/* The bound from any values of pieces (0 or more), given for each stock the most that a unit of it
 * can be worth at those values. */
double bound_by_values(const Problem *problem, const double *values, const double *most);

/* What an LP charges for stock. */
typedef struct {
  const double *of_stock; /* with the scarcity of what it uses; INFINITY where there is none */
  const CutOff *cut_offs;
  double scarcity; /* what that of all resources comes to */
} Prices;

/* The same, where `most` was found at those prices. INFINITY if it proves that there is no plan. */
double bound_by_prices(const Problem *problem, const double *values, const double *most,
                       const Prices *prices);

/* The bound from the area of the pieces; and the same, or INFINITY if the stock has too little. */
double bound_by_area(const Problem *problem);
double bound_or_refute_by_area(const Problem *problem);
/* The most that all the stock within the resources comes to, at so much a unit; INFINITY if it has
 * no end. */
double bound_most_within(const Problem *problem, const double *gains);
/* Whether a bound is above what all that stock and every charge come to, so that there is no plan.
 */
bool bound_refutes(const Problem *problem, double bound);

/* Raises a bound on material to the next cost that whole sheets, or chops, can have. */
double bound_round_up(const Problem *problem, double bound);

/* The same, and on to the next that some choice of the sheets on hand has, where that is quick to
 * find. */
double bound_next_purchase(const Problem *problem, double bound);
/* The fewest runs that any plan has. */
int bound_on_runs(const Problem *problem);

/* For runs that leave orders unmet: a bound on the cost of making as much as they do. */
double bound_on_what_is_made(const Problem *whole, const Runs *runs);
