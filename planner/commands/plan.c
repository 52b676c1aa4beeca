/* cutplan plan: from two files to a checked, stored and printed plan. */
#include "lp/solve.h"
#include "model/check/check.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "planner/terminal.h"

static bool run_plan(Invocation *call, GError **error) {
  g_autoptr(Job) job = command_read_job(call, PURPOSE_PLAN, error);
  if (!job)
    return false;
  Watch watch;
  terminal_watch(call, call->started, &watch);
  g_autoptr(Plan) plan = solve(job, &watch, error);
  terminal_unwatch(&watch);
  if (!plan || !plan_check(plan, error))
    return false;
  plan->seconds = command_seconds(call);
  /* A plan that cannot be stored is still worth having. */
  g_autoptr(GError) not_stored = NULL;
  command_store_plan(call, plan, &not_stored);
  if (!output_plan(call, plan, error))
    return false;
  return !not_stored ||
         fail(error, ERROR_SYSTEM, "the plan was NOT stored. %s", not_stored->message);
}

const Command PLAN_COMMAND = {.name = "plan",
                              .operands = "ORDERS STOCK",
                              .summary = "plans from two CSV files, stores the plan and prints it",
                              .example = "orders.csv stock.csv --trim 10 --kerf 3",
                              .fewest_operands = 2,
                              .most_operands = 2,
                              .topics = TOPIC_ALL,
                              .flags = (const char *const[]){"db", "output", "pictures", NULL},
                              .run = run_plan};
