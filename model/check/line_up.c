#include "model/check/line_up.h"

#include <inttypes.h>

static void check_widths(const Plan *plan, Messages *faults) {
  const Job *job = plan->job;
  g_autoptr(GHashTable) pairs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
  for (guint r = 0; r < plan->runs->len; r++) {
    const Pattern *pattern = runs_at(plan->runs, r)->pattern;
    const Stock *stock = &job->stocks[pattern->stock];
    const char *grade = stock->material || pattern->n_lanes == 0
                            ? stock->material
                            : job->orders[pattern->lanes[0].order].material;
    grade = grade ? grade : "";
    if (!g_hash_table_add(pairs, g_strdup_printf("%" PRId64 " %s", stock->width, grade)))
      continue;
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, grade)) + 1;
    g_hash_table_insert(counts, (void *)grade, GINT_TO_POINTER(count));
    if (count == job->rules.max_widths + 1)
      messages_add(faults, "%s%s is run on more than %s", *grade ? "grade " : "the job", grade,
                   words_count(job->rules.max_widths, "roll width").s);
  }
}

static void check_splits(const Plan *plan, Messages *faults) {
  const Job *job = plan->job;
  g_autofree int *runs = g_new0(int, job->n_orders + 1);
  g_autofree guint *last = g_new0(guint, job->n_orders + 1);
  for (guint r = 0; r < plan->runs->len; r++) {
    const Pattern *pattern = runs_at(plan->runs, r)->pattern;
    for (int l = 0; l < pattern->n_lanes; l++) {
      runs[pattern->lanes[l].order] += last[pattern->lanes[l].order] != r + 1;
      last[pattern->lanes[l].order] = r + 1;
    }
  }
  for (int i = 0; i < job->n_orders; i++)
    if (runs[i] > job->rules.max_splits)
      messages_add(faults, "order %s is spread over %d runs, and the most is %d", job->orders[i].id,
                   runs[i], job->rules.max_splits);
}

void line_up_find_faults(const Plan *plan, Messages *faults) {
  if (job_on_rolls(plan->job) && plan->job->rules.max_widths > 0)
    check_widths(plan, faults);
  if (job_on_rolls(plan->job) && plan->job->rules.max_splits > 0)
    check_splits(plan, faults);
}
