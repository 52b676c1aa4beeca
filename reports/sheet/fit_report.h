/* The answer of `fit`. */
#pragma once

#include "model/answers/fitting.h"
#include "reports/plan/plan_json.h"
#include "reports/report.h"

typedef struct {
  const Job *job;
  const GPtrArray *fittings; /* the best first */
  LayoutKind chosen;         /* the layout that is drawn and costed */
} FitReport;

extern const Report FIT_REPORT;
