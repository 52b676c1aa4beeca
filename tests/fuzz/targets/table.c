/* Text tables through to a job. The sections are options, orders and stock. */
#include <string.h>

#include "fuzz/fuzz.h"
#include "model/measures/basis.h"
#include "model/rule_values.h"
#include "planner/flags.h"

/* "purpose" is no option of the program's: it stands for the command that reads. */
static Purpose take_options(GBytes *options, Rules *rules, Reading *reading) {
  g_autofree char *text = fuzz_text(options);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  Purpose purpose = PURPOSE_PLAN;
  for (char **line = lines; *line; line++) {
    char *value = strchr(*line, '=');
    if (!value)
      continue;
    *value++ = 0;
    const Flag *flag = flag_find(*line);
    if (option_find(*line))
      g_free(rules_set(rules, option_find(*line), value));
    else if (flag && flag->reading && reading_set(reading, flag->name, value, false))
      messages_add(reading->faults, "--%s will not do", flag->name);
    else if (strcmp(*line, "purpose") == 0)
      purpose = (Purpose)MAX(0, words_rank("plan|fill|check|book", value));
  }
  return purpose;
}

static void check_job(const Job *job) {
  for (const Order *order = job->orders; order && order < job->orders + job->n_orders; order++) {
    g_assert(order->id && g_utf8_validate(order->id, -1, NULL));
    g_assert(order->length > 0 && order->length <= LONGEST_SIZE);
    /* On a line the width is nominal, and an order by weight counts grams. */
    g_assert(order->width > 0 && (order->line || order->width <= LONGEST_SIZE));
    g_assert(order->quantity >= 0 &&
             order->quantity <= (order->by_weight ? MOST_GRAMS_ORDERED : MOST_PIECES));
    g_assert(order->min >= 0 && order->min <= order->max);
  }
  for (const Stock *stock = job->stocks; stock && stock < job->stocks + job->n_stocks; stock++) {
    g_assert(stock->id && stock->width > 0 && (stock->line || stock->width <= LONGEST_SIZE));
    g_assert(stock->length >= 0 && stock->length <= LONGEST_SIZE);
    g_assert(stock->cost <= MOST_MONEY);
  }
}

bool fuzz_job(GBytes *options, GBytes *orders, GBytes *stock) {
  g_autoptr(GHashTable) files = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GArray) edits = g_array_new(FALSE, FALSE, sizeof(CellEdit));
  g_hash_table_insert(files, "orders", orders);
  g_hash_table_insert(files, "stock", stock);
  g_autoptr(Messages) faults = messages_new();
  g_autoptr(Reading) reading = reading_new(faults);
  Uploads uploads = {files, edits};
  reading->uploads = &uploads;
  Rules rules = rules_default();
  Purpose purpose = take_options(options, &rules, reading);
  if (faults->len > 0)
    return false;
  g_autoptr(Job) job = job_files_read("orders", stock ? "stock" : NULL, &rules, purpose, reading);
  g_assert(job || faults->len > 0);
  if (job && faults->len == 0)
    check_job(job);
  return faults->len == 0;
}

bool fuzz_table(GBytes *input) {
  g_autoptr(GPtrArray) sections = fuzz_sections(input, 3);
  return fuzz_job(sections->pdata[0], sections->pdata[1], sections->pdata[2]);
}
