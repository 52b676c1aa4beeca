/* The answer of `fit`. */
#pragma once

#include "model/fitting.h"
#include "reports/plan_json.h"

typedef struct {
  const Job *job;
  const GPtrArray *fittings; /* the best first */
  LayoutKind chosen;         /* the layout that is drawn and costed */
} FitReport;

void fit_report_text(GString *page, const FitReport *report);
json_t *fit_report_json(const FitReport *report);
