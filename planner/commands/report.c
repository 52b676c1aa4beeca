/* cutplan report: a stored plan, again. */
#include "planner/commands/commands.h"
#include "planner/output.h"

static bool run_report(Invocation *call, GError **error) {
  output_check(call);
  g_autoptr(Plan) plan = command_load_plan(call, invocation_operand(call, 0), error);
  return plan && output_plan(call, plan, error);
}

const Command REPORT_COMMAND = {.name = "report",
                                .operands = "[PLAN]",
                                .summary = "prints a stored plan (default: the newest)",
                                .example = "7 --pictures -o plan-7.json",
                                .most_operands = 1,
                                .flags = (const char *const[]){"db", "output", "pictures", NULL},
                                .run = run_report};
