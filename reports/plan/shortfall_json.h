/* A refusal, for programs. */
#pragma once

#include "model/answers/shortfall.h"
#include "reports/report.h"

typedef struct {
  const Shortfall *shortfall;
  const char *message; /* the lines that a planner is told */
} Refusal;

/* Of a Refusal. */
extern const Report SHORTFALL_REPORT;
