/* cutplan report: a stored plan, again. */
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/plan/plan_report.h"

static bool run_report(Invocation *call, GError **error) {
  output_check(call);
  g_autoptr(Plan) plan = command_load_plan(call, invocation_operand(call, 0), error);
  return plan && output_plan(call, plan, error);
}

const Command REPORT_COMMAND = {.name = "report",
                                .operands = "[PLAN]",
                                .summary = "prints or exports a stored plan (default: the newest)",
                                .example = "7 -o plan-7.pdf -o plan-7.xlsx -o labels.pdf",
                                .most_operands = 1,
                                .report = &PLAN_REPORT,
                                .flags = (const char *const[]){"db", "output", "pictures", NULL},
                                .run = run_report};
