/* cutplan machine: rules that are set once, under a name. */
#include "model/rule_values.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/store/book_report.h"

enum { SET, SHOW, REMOVE, LIST };

/* The rules given join those that the machine has. */
static bool set_machine(Invocation *call, const char *name, GError **error) {
  g_autoptr(Store) reader = command_open_store(call, STORE_READ, error);
  g_autoptr(GArray) machines = reader ? store_load_machines(reader, name, false, error) : NULL;
  if (!machines)
    return false;
  if (machines->len == 0)
    g_array_append_vals(machines, &(NamedMachine){g_strdup(name), rules_default()}, 1);
  NamedMachine *machine = &g_array_index(machines, NamedMachine, 0);
  invocation_set_rules(call, &machine->rules);
  for (const Option *option = OPTIONS; option->name; option++)
    if (option->topic == TOPIC_SEARCH)
      rules_forget(&machine->rules, option);
  if (rules_given(&machine->rules, "machine"))
    rules_check(&machine->rules, call->faults);
  g_clear_pointer(&reader, store_close);
  g_autoptr(Store) store = command_open_store(call, STORE_CREATE, error);
  return store && store_save_machine(store, machine, error) &&
         command_tell_stored(output_answer(call, &MACHINES_REPORT, machines, error), error);
}

static bool run_machine(Invocation *call, GError **error) {
  const char *typed = invocation_operand(call, 0), *name = invocation_operand(call, 1);
  int verb = typed ? words_rank("set|show|remove|list", typed) : LIST;
  if (verb < 0 || (verb != LIST && (!name || !*name || !g_utf8_validate(name, -1, NULL))) ||
      (verb == LIST && name))
    messages_add(call->faults,
                 "write: cutplan machine set NAME [rules], show NAME, remove NAME or list");
  if (verb == SET)
    return set_machine(call, name, error);
  g_autoptr(Store) store =
      command_open_store(call, verb == REMOVE ? STORE_CHANGE : STORE_READ, error);
  if (store && verb == REMOVE) {
    g_autofree char *sentence = g_strdup_printf("Removed machine %s.", name);
    return store_remove_machine(store, name, error) &&
           command_tell_stored(command_confirm(call, sentence, "removed", name, error), error);
  }
  g_autoptr(GArray) machines = store ? store_load_machines(store, name, verb == SHOW, error) : NULL;
  return machines && output_answer(call, &MACHINES_REPORT, machines, error);
}

const Command MACHINE_COMMAND = {
    .name = "machine",
    .operands = "set NAME",
    .summary = "stores rules under a name, for --on; also show NAME, remove NAME and list",
    .example = "set corrugator-1 --machine corrugator --trim 15 --knives 2",
    .most_operands = 2,
    .topics = TOPIC_ALL & ~TOPIC_SEARCH,
    .flags = (const char *const[]){"db", NULL},
    .run = run_machine};
