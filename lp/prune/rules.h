/* Jobs with other tolerances. */
#pragma once

#include "lp/prune/pruning.h"

/* A settled copy of the job with the easings applied, in place of any stated minimum or maximum. */
Job *job_eased(const Job *job, const Easing *easings, int n_easings);
