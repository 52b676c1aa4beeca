/* What looks wrong in a job whose every row is sound. */
#pragma once

#include "model/job.h"

/* The job must be settled, and have stock. */
void job_find_doubts(const Job *job, Messages *faults, Messages *notes);
