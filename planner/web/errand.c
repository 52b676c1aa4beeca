#include "planner/web/errand.h"

#include <string.h>

#include "planner/web/state.h"

enum { MOST_OPTIONS = 1000, MOST_EDITS = 100000 };

static void take_option(Errand *errand, const char *name, const json_t *value) {
  Invocation *call = errand->call;
  Text figure = json_is_number(value) ? number_exact_text(json_number_value(value)) : (Text){{0}};
  const char *text = json_is_boolean(value)  ? (json_is_true(value) ? "yes" : "no")
                     : json_is_number(value) ? figure.s
                                             : json_string_value(value);
  if (words_rank("db|settings|output|help", name) >= 0 ||
      (flag_find(name) && flag_find(name)->search))
    messages_add(call->faults, "--%s cannot be given in a request", name);
  else if (!text)
    messages_add(call->faults, "--%s: its value must be a string", name);
  else
    invocation_give(call, name, text);
}

static void take_options(Errand *errand, json_t *options) {
  const char *name = NULL;
  json_t *value = NULL;
  size_t taken = 0;
  if (options && !json_is_object(options))
    messages_add(errand->call->faults, "\"options\" must be an object");
  json_object_foreach(options, name, value) {
    size_t n = json_is_array(value) ? json_array_size(value) : 1;
    for (size_t v = 0; v < n && taken++ < MOST_OPTIONS; v++)
      take_option(errand, name, json_is_array(value) ? json_array_get(value, v) : value);
  }
  if (taken > MOST_OPTIONS)
    messages_add(errand->call->faults, "there are over %d options", MOST_OPTIONS);
}

/* Returns the name that messages call the file by, which the uploads own; or NULL. */
static const char *take_file(Errand *errand, const char *key) {
  json_t *file = json_object_get(errand->given, key);
  const char *name = key, *text = NULL, *base64 = NULL;
  if (!file || json_is_null(file))
    return NULL;
  if (json_unpack(file, "{s?s s?s s?s}", "name", &name, "text", &text, "base64", &base64) != 0 ||
      !text == !base64) {
    messages_add(errand->call->faults,
                 "\"%s\" must be a file: a \"name\", with its \"text\" or its \"base64\"", key);
    return NULL;
  }
  gsize length = text ? strlen(text) : 0;
  void *data = text ? g_strdup(text) : (char *)g_base64_decode(base64, &length);
  GHashTable *files = errand->remote.uploads.files;
  char *own =
      g_hash_table_contains(files, name) ? g_strdup_printf("%s (%s)", name, key) : g_strdup(name);
  g_hash_table_replace(files, own, g_bytes_new_take(data, length));
  return own;
}

static void take_edits(Errand *errand, const json_t *edits) {
  bool sound = !edits || (json_is_array(edits) && json_array_size(edits) <= MOST_EDITS);
  for (size_t e = 0; sound && e < json_array_size(edits); e++) {
    const char *table = NULL;
    json_int_t line = 0, column = -1;
    CellEdit edit = {.text = ""};
    sound = json_unpack(json_array_get(edits, e), "{ss sI s?I s?s}", "table", &table, "line", &line,
                        "column", &column, "text", &edit.text) == 0 &&
            words_rank("orders|stock", table) >= 0 && line > 0 && line <= MOST_PIECES &&
            column >= -1 && column <= MOST_PIECES;
    if (sound)
      g_array_append_vals(
          errand->remote.uploads.edits,
          &(CellEdit){(Role)words_rank("orders|stock", table), (int)line, (int)column, edit.text},
          1);
  }
  if (!sound)
    messages_add(errand->call->faults,
                 "\"edits\" must list at most %d, each with a \"table\" and a \"line\"",
                 MOST_EDITS);
}

static void note_progress(const Progress *progress, void *data) {
  Errand *errand = data;
  errand->bound = progress->bound;
  errand->cost = progress->cost;
}

void errand_add_operand(Errand *errand, const char *text) {
  if (text)
    g_ptr_array_add(errand->call->operands, g_strdup(text));
}

Errand *errand_new(const Exchange *exchange, const Command *command, const char *first) {
  Errand *errand = g_new0(Errand, 1);
  errand->given = json_incref(exchange->given);
  errand->call = invocation_new(command, g_get_monotonic_time());
  errand->call->remote = &errand->remote;
  errand->remote =
      (Remote){.uploads = {g_hash_table_new_full(g_str_hash, g_str_equal, g_free,
                                                 (GDestroyNotify)g_bytes_unref),
                           g_array_new(FALSE, FALSE, sizeof(CellEdit))},
               .format = FORMAT_JSON,
               .answer = g_string_new(NULL),
               .notes = messages_new(),
               .watch = {.interrupted = &errand->stopped, .show = note_progress, .data = errand}};
  invocation_give(errand->call, "db", exchange->bench->store_path);
  take_options(errand, json_object_get(errand->given, "options"));
  take_edits(errand, json_object_get(errand->given, "edits"));
  errand_add_operand(errand, first);
  errand_add_operand(errand, take_file(errand, "orders"));
  errand_add_operand(errand, take_file(errand, "stock"));
  const char *upgrades = take_file(errand, "upgrades");
  if (upgrades)
    invocation_give(errand->call, "upgrades", upgrades);
  return errand;
}

void errand_free(Errand *errand) {
  invocation_free(errand->call);
  g_hash_table_unref(errand->remote.uploads.files);
  g_array_unref(errand->remote.uploads.edits);
  g_string_free(errand->remote.answer, TRUE);
  g_ptr_array_unref(errand->remote.notes);
  json_decref(errand->given);
  g_free(errand);
}

bool errand_run(Errand *errand, GError **error) {
  Invocation *call = errand->call;
  const Command *command = call->command;
  call->operands_sure = call->operands->len >= (guint)command->fewest_operands &&
                        call->operands->len <= (guint)command->most_operands;
  if (!call->operands_sure)
    messages_add(call->faults, "%s takes %s", command->name,
                 *command->operands ? command->operands : "no files");
  return invocation_pass(call, error) && command->run(call, error);
}

json_t *errand_progress(const Errand *errand) {
  double cost = errand->cost, bound = errand->bound;
  return cost > 0 ? json_pack("{so so so}", "cost", json_figure(cost), "bound",
                              json_figure(MIN(bound, cost)), "gap",
                              json_figure(CLAMP(1 - bound / cost, 0, 1)))
                  : json_null();
}
