/* Proven lower bounds on the cost of any plan that makes each order's minimum. */
#pragma once

#include "lp/problem/tally.h"

/* The bound from any values of pieces (0 or more), given for each stock the most that a unit of it
 * can be worth at those values. */
double bound_by_values(const Problem *problem, const double *values, const double *most);

/* The bound from the area of the pieces. */
double bound_by_area(const Problem *problem);

/* Raises a bound on material to the next cost that whole sheets can have. */
double bound_round_up(const Problem *problem, double bound);

/* The fewest runs that any plan has. */
int bound_on_runs(const Problem *problem);

/* For runs that leave orders unmet: a bound on the cost of making as much as they do. */
double bound_on_what_is_made(const Problem *whole, const Runs *runs);
