/* Identical blanks on one sheet: the layouts to choose from. */
#pragma once

#include "model/answers/fitting.h"

/* Lays out the job's first order on a stock in every way that the rules allow. */
Fitting *blanks_fit(const Job *job, int stock);
