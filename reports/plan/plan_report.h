/* A plan in each format. */
#pragma once

#include "model/plan.h"
#include "reports/report.h"

typedef struct {
  const Plan *plan;
  bool pictures; /* in the text */
} PlanReport;

extern const Report PLAN_REPORT;
