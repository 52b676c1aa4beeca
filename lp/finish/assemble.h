/* Makes one plan of what the searches have found. */
#pragma once

#include "lp/search/parts.h"

/* The best runs of all parts, laid out, in cutting order and numbered from 1, with duals and bound.
 */
Plan *assemble_plan(Job *job, const GPtrArray *parts);

/* Lays out each run's pattern for the floor, and puts the runs in cutting order. */
void assemble_runs(const Job *job, Runs *runs);
