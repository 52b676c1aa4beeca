/* Named machines. */
#include "db/rows.h"
#include "model/rule_values.h"

static void refuse_unknown(Store *store, const char *name) {
  store_refuse(store, ERROR_INPUT,
               "%s holds no machine \"%s\"; \"cutplan machine list\" shows those it has, and "
               "\"cutplan machine set\" adds one",
               store->path, name);
}

GArray *store_load_machines(Store *store, const char *name, bool must_exist, GError **error) {
  g_autoptr(GArray) machines = named_machines_new();
  store_begin(store, false);
  for (sqlite3_stmt *row = store_query(store, "select_machines", "s", name);
       store_next(store, row);) {
    NamedMachine machine = {
        g_strdup(store_column_text(store, row, 0)),
        rules_of_rows(store, store_query(store, "select_machine_rules", "s", column_text(row, 0)))};
    g_array_append_val(machines, machine);
  }
  if (must_exist && machines->len == 0)
    refuse_unknown(store, name);
  return store_finish(store, error) ? g_steal_pointer(&machines) : NULL;
}

bool store_save_machine(Store *store, const NamedMachine *machine, GError **error) {
  store_begin(store, true);
  store_next(store, store_query(store, "insert_machine", "s", machine->name));
  for (const Option *option = OPTIONS; option->name; option++)
    if (rules_given(&machine->rules, option->name))
      store_next(store, store_query(store, "put_machine_rule", "sss", machine->name, option->name,
                                    rules_text(&machine->rules, option).s));
  return store_finish(store, error);
}

bool store_remove_machine(Store *store, const char *name, GError **error) {
  store_begin(store, true);
  if (store_single(store, store_query(store, "count_machine_work", "s", name)) > 0)
    store_refuse(store, ERROR_UNMET,
                 "the machine \"%s\" still has open orders or stock; import them --on another, or "
                 "remove them first",
                 name);
  if (!store_single(store, store_query(store, "delete_machine", "s", name)))
    refuse_unknown(store, name);
  return store_finish(store, error);
}
