/* Labels for a plan's stacks, in cutting order: one for each order in each run, or more where a
 * stack holds only so many, and one for each run's remnants. */
#pragma once

#include "model/plan.h"
#include "reports/forms/printing.h"

/* A new array of Drawing: eight labels of 105 x 74 mm on A4, or six of 4 x 3 1/3 in on Letter. */
GPtrArray *labels_pages(const Plan *plan, const Printing *printing, GError **error);
