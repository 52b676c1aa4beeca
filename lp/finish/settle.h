/* Turns runs that cover the orders into runs that can stand in a plan. */
#pragma once

#include "lp/problem/score.h"

/* Merges them. Of whole sheets it also drops those that are not worth their cost, and takes out the
 * pieces beyond each order's maximum while splitting as few runs as it can. */
void settle_runs(const Problem *problem, const Terms *terms, Runs *runs);
