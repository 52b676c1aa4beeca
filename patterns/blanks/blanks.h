/* Identical blanks on one sheet: the layouts to choose from. */
#pragma once

#include "model/answers/fitting.h"
#include "model/effort.h"

/* Lays out the job's first order on a stock in every way that the rules allow. The proof of the
 * most is given up when the effort ends. */
Fitting *blanks_fit(const Job *job, int stock, Effort *effort);
