#include "planner/dialogue/typed.h"

#include "input/cells/notation.h"
#include "model/plant/materials.h"
#include "model/rule_values.h"

char *typed_unquoted(const char *text) {
  size_t length = strlen(text);
  bool quoted = length >= 2 && (text[0] == '"' || text[0] == '\'') && text[length - 1] == text[0];
  return g_strndup(text + quoted, length - 2 * (size_t)quoted);
}

bool typed_order(const Job *job, const char *typed, int *order, GError **error) {
  g_autofree char *id = typed_unquoted(typed);
  *order = job_find_order(job, typed) >= 0 ? job_find_order(job, typed) : job_find_order(job, id);
  if (*order >= 0)
    return true;
  g_autofree const char **ids = g_new0(const char *, job->n_orders + 1);
  for (int i = 0; i < job->n_orders; i++)
    ids[i] = job->orders[i].id;
  const char *nearest = words_nearest(id, ids);
  return nearest ? fail(error, ERROR_INPUT, "There is no order \"%s\". Did you mean \"%s\"?", id,
                        nearest)
                 : fail(error, ERROR_INPUT, "There is no order \"%s\". \"orders\" lists them.", id);
}

bool typed_grade(const Job *job, const char *typed, int *group, GError **error) {
  g_autofree char *name = typed_unquoted(typed);
  g_autofree char *key = material_key(name);
  g_autofree const char **names = g_new0(const char *, job->n_grades + 1);
  g_autofree bool *seen = g_new0(bool, job->n_grades + 1);
  *group = ALL_GROUPS;
  for (int i = 0, n = 0; *typed && i < job->n_orders && *group == ALL_GROUPS; i++) {
    const Order *order = &job->orders[i];
    if (!order->material || seen[order->grade])
      continue;
    seen[order->grade] = true;
    names[n++] = order->material;
    g_autofree char *own = material_key(order->material);
    *group = g_str_equal(own, key) ? order->group : ALL_GROUPS;
  }
  if (!*typed || *group != ALL_GROUPS)
    return true;
  const char *nearest = words_nearest(name, names);
  return nearest ? fail(error, ERROR_INPUT,
                        "No order is of the material \"%s\". Did you mean \"%s\"?", name, nearest)
                 : fail(error, ERROR_INPUT,
                        "No order is of the material \"%s\". \"grades\" lists them.", name);
}

bool typed_amount(const Job *job, const char *typed, int64_t *amount, GError **error) {
  Rules rules = job->rules;
  g_autofree char *plain = notation_typed(typed);
  g_autofree char *fault = rules_set(&rules, option_find("min-run"), plain);
  *amount = rules.min_run.amount;
  if (!fault && *amount > 0 && rules.min_run.is_length == job_on_rolls(job))
    return true;
  return fail(error, ERROR_INPUT, "\"%s\" is not %s.", typed,
              !job_on_rolls(job) ? text_of("a number of %ss, like 12", job_words(job)->amount).s
              : job->rules.unit == UNIT_IN ? "a run's length with its unit, like 1500ft"
                                           : "a run's length with its unit, like 450m");
}

static const char *skip_gap(const char *text) { return text + strspn(text, " \t,+"); }

/* Moves past "2x" or "2 x", and gives the count; else 0. */
static int read_count(const char **text) {
  g_autoptr(GRegex) form = g_regex_new("^([0-9]{1,6})\\s*[xX×*]\\s*", 0, 0, NULL);
  g_autoptr(GMatchInfo) match = NULL;
  int end = 0;
  if (!g_regex_match(form, *text, 0, &match) || !g_match_info_fetch_pos(match, 0, NULL, &end))
    return 0;
  int count = (int)g_ascii_strtoll(*text, NULL, 10);
  *text += count > 0 ? end : 0;
  return count;
}

bool typed_is_run(const char *typed) {
  return g_regex_match_simple("[\\s,][0-9]+\\s*[xX×*]", typed, 0, 0);
}

/* Moves past a name, and gives it as a new string: what stands in double quotes, of which two make
 * one; else the longest of the NULL-ended `known` that stands here; else a word. */
static char *read_name(const char **text, const char *const *known) {
  const char *at = *text;
  GString *name = g_string_new(NULL);
  if (*at == '"') {
    for (at++; *at && (*at != '"' || *++at == '"'); at++)
      g_string_append_c(name, *at);
  } else {
    size_t length = strcspn(at, " \t,");
    for (; *known; known++)
      if (strlen(*known) > length && g_str_has_prefix(at, *known) &&
          strchr(" \t,", at[strlen(*known)]))
        length = strlen(*known);
    g_string_append_len(name, at, (gssize)length);
    at += length;
  }
  *text = skip_gap(at);
  return g_string_free(name, FALSE);
}

/* A sheet off a coil, like C1@2450, stands for its coil. */
static bool read_stock(const Job *job, const char **text, int *stock, GError **error) {
  g_autofree const char **ids = g_new0(const char *, job->n_stocks + 1);
  for (int s = 0; s < job->n_stocks; s++)
    ids[s] = job->stocks[s].coil ? job->stocks[s].coil : job->stocks[s].id;
  g_autofree char *name = read_name(text, ids);
  for (int tries = 0; tries < 2; tries++) {
    for (*stock = 0; *stock < job->n_stocks; ++*stock)
      if (g_str_equal(ids[*stock], name))
        return true;
    if (strrchr(name, '@'))
      *strrchr(name, '@') = 0;
  }
  const char *nearest = words_nearest(name, ids);
  return fail(error, ERROR_INPUT, "There is no stock \"%s\". %s \"%s\"%s", name,
              nearest ? "Did you mean" : "A run starts with its stock, like",
              nearest ? nearest : ids[0], nearest ? "?" : ".");
}

Pattern *typed_run(const Pruning *pruning, const char *typed, int64_t *amount, GError **error) {
  const Job *job = pruning_plan(pruning)->job;
  int stock = 0, pieces = 0;
  if (!read_stock(job, &typed, &stock, error))
    return NULL;
  g_autofree const char **ids = g_new0(const char *, job->n_orders + 1);
  for (int i = 0; i < job->n_orders; i++)
    ids[i] = job->orders[i].id;
  g_autoptr(GArray) contents = g_array_new(FALSE, FALSE, sizeof(Content));
  for (Content content; pieces <= MOST_PIECES_A_SHEET && (content.count = read_count(&typed)) > 0;
       pieces += content.count) {
    g_autofree char *name = read_name(&typed, ids);
    if (!typed_order(job, name, &content.order, error))
      return NULL;
    g_array_append_val(contents, content);
  }
  *amount = 0;
  if (contents->len == 0 || pieces > MOST_PIECES_A_SHEET) {
    fail(error, ERROR_INPUT, "After the stock, say how many %s of which orders, like 2x%s.",
         job_on_rolls(job) ? "outs"
                           : text_of("%ss %s", job_words(job)->piece, job_words(job)->each).s,
         ids[0]);
    return NULL;
  }
  return !*typed || typed_amount(job, typed, amount, error)
             ? pruning_lay_out(pruning, stock, contents, error)
             : NULL;
}
