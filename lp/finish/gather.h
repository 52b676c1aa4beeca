/* Gathers a plan's waste on one sheet of each material, as a remnant worth keeping. */
#pragma once

#include "lp/search/team.h"

/* Changes a part's runs only where that gives a larger remnant at no cost and within every rule. It
 * may add a few runs where setups are free. */
void gather_remnants(Team *team, Allowance allowance);

/* The area of the largest remnant that the pattern would leave once it is laid out; or 0. */
double remnant_of_pattern(const Problem *problem, const Pattern *pattern);
