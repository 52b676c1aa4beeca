/* The answer of `fill`. */
#pragma once

#include "reports/plan/plan_json.h"
#include "reports/report.h"

typedef struct {
  const Plan *plan; /* one run of one sheet */
  double value, upper_bound;
} FillReport;

extern const Report FILL_REPORT;
