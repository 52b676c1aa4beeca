/* Chooses the roll widths of each grade ahead of planning, where their number is limited or each
 * change of width has a cost. */
#pragma once

#include "model/effort.h"
#include "model/job.h"

/* Returns a new array, by group and then stock, of what is not to be used. `bound` gets a proven
 * bound on the material of any plan, whatever its widths. */
bool *widths_choose(const Job *job, Effort *effort, double *bound);
