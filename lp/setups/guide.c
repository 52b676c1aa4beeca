#include "lp/setups/guide.h"

#include "lp/problem/request.h"

/* Patterns that waste less than this are listed ahead, where they are not too many. */
static const double TOLERABLE_WASTE = 0.06;

/* Where stock is limited and its price unknown, this share of a value is taken for scarcity's. */
static const double BLIND_CERTAINTY = 0.5;

enum { MOST_LISTED = 20000, MOST_ORDERS_TO_LIST = 300 };

double waste_at(const Problem *problem, const Pattern *pattern, const double *values) {
  return 1 - problem_worth(problem, pattern, values) / problem_cost(problem, pattern);
}

static void list_patterns(const Problem *problem, Guide *guide) {
  Effort effort = effort_endless();
  for (int group = 0; group < problem->job->n_groups; group++) {
    g_auto(Pricing) pricing =
        pricing_start(problem, group, 1 - TOLERABLE_WASTE, DEPTH_INSTANT, MOST_LISTED, &effort);
    EACH_OF_GROUP (order, problem, group)
      if (guide->values[*order] > 0)
        pricing_add(&pricing, *order, guide->values[*order], UNLIMITED);
    if (pricing.request.n_items <= MOST_ORDERS_TO_LIST)
      problem->generator->seed(&pricing.request, guide->patterns);
  }
}

typedef struct {
  Pattern *pattern;
  double waste;
} Ranked;

static int by_waste(const void *a, const void *b) {
  double first = ((const Ranked *)a)->waste, second = ((const Ranked *)b)->waste;
  return (first > second) - (first < second);
}

static void index_patterns(const Problem *problem, Guide *guide) {
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  g_autoptr(GHashTable) seen = g_hash_table_new(pattern_hash, pattern_alike);
  for (guint p = 0; p < guide->patterns->len; p++) {
    Ranked one = {guide->patterns->pdata[p],
                  waste_at(problem, guide->patterns->pdata[p], guide->values)};
    if (g_hash_table_add(seen, one.pattern))
      g_array_append_val(ranked, one);
  }
  g_array_sort(ranked, by_waste);
  guide->of_order = g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
  for (int i = 0; i < problem->n_orders; i++)
    g_ptr_array_add(guide->of_order, g_ptr_array_new());
  for (guint r = 0; r < ranked->len; r++) {
    Pattern *pattern = g_array_index(ranked, Ranked, r).pattern;
    EACH_CONTENT (content, pattern)
      g_ptr_array_add(guide->of_order->pdata[content->order], pattern);
  }
}

Guide *guide_new(const Problem *problem, const double *duals, const double *prices,
                 const GPtrArray *patterns, const Runs *locked) {
  Guide *guide = g_new(Guide, 1);
  *guide = (Guide){.values = g_new(double, problem->n_orders + 1),
                   .certainty = 1,
                   .patterns = patterns_new(),
                   .locked = locked ? runs_copy(locked) : runs_new()};
  for (int i = 0; i < problem->n_orders; i++)
    guide->values[i] = MAX(0, duals[i]);
  for (int s = 0; s < problem->n_stocks; s++)
    if (problem_limits(problem, s) && (!prices || prices[s] > problem->costs[s]))
      guide->certainty =
          MIN(guide->certainty, prices ? problem->costs[s] / prices[s] : BLIND_CERTAINTY);
  if (patterns)
    patterns_extend(guide->patterns, patterns);
  if (problem->generator->enumerates)
    list_patterns(problem, guide);
  index_patterns(problem, guide);
  return guide;
}

void guide_free(Guide *guide) {
  g_free(guide->values);
  g_ptr_array_unref(guide->of_order);
  g_ptr_array_unref(guide->patterns);
  g_array_unref(guide->locked);
  g_free(guide);
}

bool guide_locks(const Guide *guide, const Pattern *pattern) {
  for (guint r = 0; r < guide->locked->len; r++)
    if (pattern_gives_alike(runs_at(guide->locked, r)->pattern, pattern))
      return true;
  return false;
}
