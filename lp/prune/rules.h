/* Jobs with other tolerances. */
#pragma once

#include "lp/prune/pruning.h"

/* A settled copy of the job with the changes applied, in place of any stated minimum or maximum. */
Job *job_with_tolerances(const Job *job, const ToleranceChange *changes, int n_changes);
