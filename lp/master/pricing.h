/* Asks the generator for patterns at given values of pieces, one material at a time. */
#pragma once

#include "lp/master/master.h"

/* Appends patterns that are worth more than their stock's price in the master, within its limits
 * on copies. `bounds`, if not NULL, gets for each stock a proven limit on any pattern's worth. */
void pricing_find(const Problem *problem, const Master *master, const double *values, Depth depth,
                  Effort *effort, GPtrArray *patterns, double *bounds);

/* Gives the master the generator's patterns to start from. */
void pricing_seed(const Problem *problem, Master *master, Effort *effort);
