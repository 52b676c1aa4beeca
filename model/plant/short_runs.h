/* Why a run stays below the minimum. */
#pragma once

#include "model/plan.h"

/* Whether even one lane, or one piece a sheet, would pass the order's maximum in a run of the
 * minimum length. */
bool order_too_small_for_run(const Job *job, int order);

/* A new sentence with no full stop; NULL if the run is not short. */
char *short_run_reason(const Job *job, const Run *run);
