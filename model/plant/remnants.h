/* Remnants: the offcuts of a sheet, or the end of a line, that are large enough to keep. */
#pragma once

#include "model/check/cuts.h"

static inline bool job_keeps_remnants(const Job *job) {
  return !job_on_rolls(job) && job->rules.min_remnant[0] > 0;
}

/* A new array of the Offcuts of a finished pattern that reach --min-remnant either way round, the
 * largest first. */
GArray *pattern_remnants(const Job *job, const Pattern *pattern);

/* One of them as stock, with its size and weight alone. It has been paid for, so it costs nothing.
 */
Stock remnant_stock(const Job *job, const Pattern *pattern, const Offcut *offcut);

/* What the plan's n-th remnant, from 1, is called in stock. */
Text remnant_id(int64_t plan, guint number);

/* The area of the first of them, or 0. */
double pattern_largest_remnant(const Job *job, const Pattern *pattern);
