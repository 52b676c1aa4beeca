/* The answer of `fill`. */
#pragma once

#include "reports/plan_json.h"

typedef struct {
  const Plan *plan; /* one run of one sheet */
  double value, upper_bound;
} FillReport;

void fill_report_text(GString *page, const FillReport *report);
json_t *fill_report_json(const FillReport *report);
