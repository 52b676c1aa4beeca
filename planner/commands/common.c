/* How commands get a job from files, and a plan from the store and into it. */
#include <inttypes.h>
#include <math.h>

#include "db/store.h"
#include "model/check/check.h"
#include "planner/commands/commands.h"
#include "planner/output.h"

Job *command_read_job(Invocation *call, Purpose purpose, GError **error) {
  Rules rules = rules_default();
  invocation_set_rules(call, &rules);
  output_check(call);
  g_autoptr(Messages) notes = messages_new();
  Job *job = call->operands_sure
                 ? job_files_read(call->operands->pdata[0], call->operands->pdata[1], &rules,
                                  purpose, (Remarks){call->faults, notes})
                 : NULL;
  if (invocation_pass(call, error))
    invocation_show_notes(call, notes);
  return job;
}

double command_seconds(const Invocation *call) {
  return round((double)(g_get_monotonic_time() - call->started) / 1000) / 1000;
}

Plan *command_load_plan(Invocation *call, GError **error) {
  int64_t id = 0;
  const char *typed = call->operands->len > 0 ? call->operands->pdata[0] : NULL;
  if (typed && (number_parse_count(typed, &id) || id == 0))
    messages_add(call->faults, "\"%s\" is not a plan's number; \"cutplan list plans\" shows them",
                 typed);
  if (!invocation_pass(call, error))
    return NULL;
  g_autoptr(Store) store = store_open(invocation_store_path(call), false, error);
  g_autoptr(Plan) plan = store ? store_load_plan(store, id, error) : NULL;
  if (!plan)
    return NULL;
  g_autoptr(Messages) faults = messages_new();
  plan_find_faults(plan, faults);
  if (faults->len > 0)
    messages_add(faults,
                 "%s: plan %" PRId64
                 " has been changed in the store and fails its check; plan it again",
                 invocation_store_path(call), plan->id);
  return messages_pass(faults, ERROR_SYSTEM, error) ? g_steal_pointer(&plan) : NULL;
}

bool command_store_plan(const Invocation *call, Plan *plan, GError **error) {
  g_autoptr(Store) store = store_open(invocation_store_path(call), true, error);
  return store && store_save_plan(store, plan, error);
}
