/* cutplan list: what the store holds. */
#include <string.h>

#include "db/store.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/plan_json.h"
#include "reports/plan_text.h"

static void render(GString *page, Format format, const Invocation *call G_GNUC_UNUSED,
                   const void *summaries) {
  if (format == FORMAT_TEXT)
    plan_text_list(page, summaries);
  else
    json_append_new(page, plan_json_list(summaries));
}

static bool run_list(Invocation *call, GError **error) {
  if (call->operands_sure && strcmp(call->operands->pdata[0], "plans") != 0)
    messages_add(call->faults, "\"%s\" cannot be listed; write: cutplan list plans",
                 (char *)call->operands->pdata[0]);
  output_check(call);
  if (!invocation_pass(call, error))
    return false;
  g_autoptr(Store) store = store_open(invocation_store_path(call), false, error);
  g_autoptr(GArray) summaries = store ? store_list_plans(store, error) : NULL;
  return summaries && output_answer(call, render, summaries, error);
}

const Command LIST_COMMAND = {.name = "list",
                              .operands = "plans",
                              .summary = "lists the stored plans",
                              .example = "plans",
                              .fewest_operands = 1,
                              .most_operands = 1,
                              .flags = (const char *const[]){"db", "output", NULL},
                              .run = run_list};
