#include "planner/web/about.h"

#include <string.h>

#include "input/vocabulary.h"
#include "model/floor_words.h"
#include "model/options.h"
#include "model/plant/usual.h"
#include "planner/web/assets.h"
#include "planner/web/state.h"
#include "reports/report.h"

static const char *media_type_of(const char *path) {
  Format format = FORMAT_TEXT;
  format_of_name(path, &format);
  return g_str_has_suffix(path, ".js")    ? "text/javascript; charset=utf-8"
         : g_str_has_suffix(path, ".css") ? "text/css; charset=utf-8"
                                          : format_media_type(format);
}

/* Where an embedded file is served. */
static const char *address_of(const char *path) {
  static const char *const folders[] = {"planner/web/pages/", "reports/forms/"};
  for (size_t f = 0; f < G_N_ELEMENTS(folders); f++)
    if (g_str_has_prefix(path, folders[f]))
      return path + strlen(folders[f]);
  return path;
}

bool about_asset(Exchange *exchange) {
  const char *wanted = strcmp(exchange->path, "/") == 0 ? "/index.html" : exchange->path;
  for (const Asset *asset = ASSETS; asset->path && *wanted == '/'; asset++)
    if (strcmp(address_of(asset->path), wanted + 1) == 0) {
      exchange->media_type = media_type_of(asset->path);
      g_string_assign(exchange->body, (const char *)asset->text);
      return true;
    }
  return false;
}

static json_t *option_json(const Option *option) {
  static const char *const yes_no[] = {"yes", "no", NULL};
  json_t *machines = json_array(), *choices = json_array();
  for (int m = 0; MACHINE_NAMES[m]; m++)
    if (option->machines >> m & 1)
      json_array_append_new(machines, json_string(MACHINE_NAMES[m]));
  bool either = option->kind == OPTION_SWITCH || option->kind == OPTION_YES_NO;
  for (const char *const *choice = either ? yes_no : option->choices; choice && *choice; choice++)
    json_array_append_new(choices, json_string(*choice));
  return json_pack("{ss ss ss? ss? sb so so}", "name", option->name, "help", option->help,
                   "argument", option->argument, "default",
                   option->kind == OPTION_SWITCH ? "no" : option->fallback, "leading",
                   option->leading, "machines", machines, "choices", choices);
}

static json_t *columns_json(Role role) {
  json_t *names = json_array();
  for (const Field *field = FIELDS; field->name; field++)
    if (field->roles >> role & 1)
      json_array_append_new(names, json_string(field->name));
  return names;
}

static json_t *usual_json(void) {
  json_t *all = json_object();
  for (Machine machine = 0; MACHINE_NAMES[machine]; machine++) {
    UsualRules metric = usual_rules(machine, UNIT_MM);
    json_object_set_new(all, MACHINE_NAMES[machine],
                        json_pack("{ss ss ss}", "min-run", metric.min_run, "min-run-in",
                                  usual_rules(machine, UNIT_IN).min_run, "setup-cost",
                                  metric.setup_cost));
  }
  return all;
}

static json_t *words_json(void) {
  json_t *all = json_object();
  for (Machine machine = 0; MACHINE_NAMES[machine]; machine++) {
    const FloorWords *words = machine_words(machine);
    json_object_set_new(all, MACHINE_NAMES[machine],
                        json_pack("{ss ss ss}", "title", words->title, "amount", words->amount,
                                  "piece", words->piece));
  }
  return all;
}

void about_program(Exchange *exchange) {
  json_t *rules = json_array();
  for (const Option *option = OPTIONS; option->name; option++)
    json_array_append_new(rules, option_json(option));
  g_autofree char *store = g_path_get_basename(exchange->bench->store_path);
  exchange_reply(exchange,
                 json_pack("{ss sb so so s{so so} so so}", "version", CUTPLAN_VERSION, "read_only",
                           exchange->bench->read_only, "store", json_text(store), "rules", rules,
                           "columns", "orders", columns_json(ROLE_ORDERS), "stock",
                           columns_json(ROLE_STOCK), "usual", usual_json(), "words", words_json()));
}
