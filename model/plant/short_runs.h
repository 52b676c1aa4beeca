/* Why a run stays below the minimum. */
#pragma once

#include "model/plan.h"

/* A new sentence with no full stop; NULL if the run is not short. */
char *short_run_reason(const Job *job, const Run *run);

/* Where a corrugator has no minimum run, the length below which no plant would want one; else 0. */
Length short_run_petty(const Job *job);
