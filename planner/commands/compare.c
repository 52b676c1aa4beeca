/* cutplan compare: two stored plans side by side. */
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/compare/compare_report.h"

static bool run_compare(Invocation *call, GError **error) {
  output_check(call);
  g_autoptr(Plan) first = command_load_plan(call, invocation_operand(call, 0), error);
  g_autoptr(Plan) second =
      first ? command_load_plan(call, invocation_operand(call, 1), error) : NULL;
  g_autoptr(Comparison) comparison = second ? comparison_new(first, second) : NULL;
  return comparison && output_answer(call, &COMPARE_REPORT, comparison, error);
}

const Command COMPARE_COMMAND = {.name = "compare",
                                 .operands = "PLAN PLAN",
                                 .summary =
                                     "two plans side by side, with the runs and orders that differ",
                                 .example = "7 8",
                                 .fewest_operands = 2,
                                 .most_operands = 2,
                                 .report = &COMPARE_REPORT,
                                 .flags = (const char *const[]){"db", "output", NULL},
                                 .run = run_compare};
