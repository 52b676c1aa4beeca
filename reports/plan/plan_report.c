#include "reports/plan/plan_report.h"

#include "reports/plan/plan_json.h"
#include "reports/plan/plan_text.h"

static void write_text(GString *page, const void *answer) {
  const PlanReport *report = answer;
  plan_text(page, report->plan, report->pictures);
}

static json_t *write_json(const void *answer) {
  return plan_json(((const PlanReport *)answer)->plan);
}

const Report PLAN_REPORT = {.text = write_text, .json = write_json};
