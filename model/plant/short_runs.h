/* Why a run stays below the minimum. */
#pragma once

#include "model/plan.h"

/* A new sentence with no full stop; NULL if the run is not short. */
char *short_run_reason(const Job *job, const Run *run);
