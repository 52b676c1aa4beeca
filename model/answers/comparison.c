#include "model/answers/comparison.h"

#include <inttypes.h>
#include <string.h>

static int by_text(const void *a, const void *b) {
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static char *run_key(const Plan *plan, int index) {
  const Pattern *pattern = runs_at(plan->runs, (guint)index)->pattern;
  const Stock *stock = &plan->job->stocks[pattern->stock];
  g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(8, g_free, TRUE);
  g_ptr_array_add(parts, g_strdup_printf("stock %" PRId64 " %" PRId64 " %s", stock->length,
                                         stock->width, stock->id));
  EACH_CONTENT (content, pattern) {
    const Order *order = &plan->job->orders[content->order];
    g_ptr_array_add(parts,
                    g_strdup_printf("%d %" PRId64 " %" PRId64 " %s", content->count, order->length,
                                    order->line ? 0 : order->width, order->id));
  }
  g_ptr_array_sort(parts, by_text);
  return g_strjoinv("\x1F", (char **)parts->pdata);
}

static char *order_key(const Plan *plan, int index) {
  return g_strdup(plan->job->orders[index].id);
}

static bool same_run(const Comparison *comparison, const int at[2]) {
  return runs_at(comparison->plans[0]->runs, (guint)at[0])->amount ==
         runs_at(comparison->plans[1]->runs, (guint)at[1])->amount;
}

static bool same_order(const Comparison *comparison, const int at[2]) {
  const Order *a = &comparison->plans[0]->job->orders[at[0]];
  const Order *b = &comparison->plans[1]->job->orders[at[1]];
  return a->quantity == b->quantity && order_same_size(a, b) &&
         comparison->figures[0]->orders[at[0]].produced ==
             comparison->figures[1]->orders[at[1]].produced;
}

/* Fills `differences`, in the first plan's order and then the second's. Returns how many are equal.
 */
static int match(const Comparison *comparison, const int counts[2],
                 char *(*key_of)(const Plan *, int),
                 bool (*same)(const Comparison *, const int at[2]), GArray *differences) {
  g_autoptr(GHashTable) seconds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autofree bool *matched = g_new0(bool, counts[1] + 1);
  for (int i = 0; i < counts[1]; i++)
    g_hash_table_insert(seconds, key_of(comparison->plans[1], i), GINT_TO_POINTER(i + 1));
  int equal = 0;
  for (int i = 0; i < counts[0]; i++) {
    g_autofree char *key = key_of(comparison->plans[0], i);
    Difference pair = {{i, GPOINTER_TO_INT(g_hash_table_lookup(seconds, key)) - 1}};
    g_hash_table_remove(seconds, key);
    if (pair.at[1] >= 0)
      matched[pair.at[1]] = true;
    if (pair.at[1] >= 0 && same(comparison, pair.at))
      equal++;
    else
      g_array_append_val(differences, pair);
  }
  for (int i = 0; i < counts[1]; i++)
    if (!matched[i])
      g_array_append_vals(differences, &(Difference){{-1, i}}, 1);
  return equal;
}

Comparison *comparison_new(const Plan *first, const Plan *second) {
  Comparison *comparison = g_new(Comparison, 1);
  *comparison = (Comparison){.plans = {first, second},
                             .figures = {figures_new(first), figures_new(second)},
                             .runs = g_array_new(FALSE, FALSE, sizeof(Difference)),
                             .orders = g_array_new(FALSE, FALSE, sizeof(Difference))};
  comparison->same_runs = match(comparison, (int[]){(int)first->runs->len, (int)second->runs->len},
                                run_key, same_run, comparison->runs);
  comparison->same_orders = match(comparison, (int[]){first->job->n_orders, second->job->n_orders},
                                  order_key, same_order, comparison->orders);
  return comparison;
}

void comparison_free(Comparison *comparison) {
  figures_free(comparison->figures[0]);
  figures_free(comparison->figures[1]);
  g_array_unref(comparison->runs);
  g_array_unref(comparison->orders);
  g_free(comparison);
}

const Run *comparison_run(const Comparison *comparison, const Difference *pair, int side) {
  return pair->at[side] < 0 ? NULL : runs_at(comparison->plans[side]->runs, (guint)pair->at[side]);
}

const Order *comparison_order(const Comparison *comparison, const Difference *pair, int side) {
  return pair->at[side] < 0 ? NULL : &comparison->plans[side]->job->orders[pair->at[side]];
}

const char *comparison_order_id(const Comparison *comparison, const Difference *pair) {
  const Order *order = comparison_order(comparison, pair, pair->at[0] < 0);
  return order ? order->id : "";
}
