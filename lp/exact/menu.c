#include "lp/exact/menu.h"

#include "lp/master/master.h"
#include "lp/problem/bound.h"
#include "lp/problem/numerics.h"
#include "lp/problem/request.h"
#include "model/plant/coils.h"

enum { MOST_LISTED = 150000, ADDED_AT_ONCE = 30 };

/* The room that a plan within the budget and the resources can leave unused, all told. */
static double slack_within(const Problem *problem, double budget) {
  g_autofree double *rooms = g_new(double, problem->n_stocks + 1);
  double room = 0, needed = 0;
  for (int s = 0; s < problem->n_stocks; s++) {
    rooms[s] = problem->form->room(problem->job, s);
    room = MAX(room, budget * rooms[s] / problem->costs[s]);
  }
  for (int i = 0; i < problem->n_orders; i++)
    needed += problem->form->footprint(problem->job, i) * (double)problem->demands[i].min;
  return MIN(room, bound_most_within(problem, rooms)) * (1 + EPSILON) - needed;
}

static void list_patterns(Menu *menu, Search *search, double budget, double reach) {
  const Problem *problem = search->problem;
  double slack = slack_within(problem, budget);
  g_autofree CutOff *cut_offs =
      g_memdup2(problem->cut_offs, (size_t)problem->n_stocks * sizeof(CutOff));
  for (int s = 0; s < problem->n_stocks; s++) {
    double share = reach * coils_usual_share(problem->job, s);
    if (share >= 1)
      continue;
    cut_offs[s].longest = (Length)(share * (double)cut_offs[s].longest);
    menu->reaches = menu->reaches && share * problem->costs[s] > budget;
  }
  for (int group = 0; group < problem->job->n_groups && menu->complete; group++) {
    g_auto(Pricing) pricing =
        pricing_start(problem, group, ANY_WORTH, DEPTH_FULL, MOST_LISTED, &search->effort);
    pricing.request.cut_offs = cut_offs;
    EACH_OF_GROUP (order, problem, group)
      if (problem->demands[*order].target > 0)
        pricing_add(&pricing, *order, problem->demands[*order].worth,
                    problem->demands[*order].target);
    g_autoptr(GPtrArray) patterns = patterns_new();
    menu->complete =
        pricing.request.n_items == 0 || problem->generator->list(&pricing.request, slack, patterns);
    patterns_extend(menu->patterns, patterns);
  }
}

static int by_loss(const void *a, const void *b) {
  const Entry *p = a, *q = b;
  return p->rank != q->rank ? p->rank - q->rank : (p->loss > q->loss) - (p->loss < q->loss);
}

/* Column generation, with the list for its pricing. */
static bool solve_over(const Menu *menu, Master *master, Effort *effort) {
  for (;;) {
    if (!master_solve(master, effort))
      return false;
    g_autoptr(GArray) gaining = g_array_new(FALSE, FALSE, sizeof(Entry));
    for (guint p = 0; p < menu->patterns->len; p++) {
      const Pattern *pattern = menu->patterns->pdata[p];
      if (!master_would_gain(master, pattern))
        continue;
      Entry entry = {pattern, .loss = master_price(master, pattern) /
                                      master_worth(master, pattern, master_duals(master))};
      g_array_append_val(gaining, entry);
    }
    effort->spent += 60 * (int64_t)menu->patterns->len + 200 * (int64_t)gaining->len;
    g_array_sort(gaining, by_loss);
    int added = 0;
    for (guint e = 0; e < gaining->len && added < ADDED_AT_ONCE; e++)
      added += master_add(master, g_array_index(gaining, Entry, e).pattern);
    if (added == 0)
      return true;
  }
}

static int by_value(const void *a, const void *b, void *values) {
  double first = ((const double *)values)[*(const int *)a],
         second = ((const double *)values)[*(const int *)b];
  return (first < second) - (first > second);
}

static void set_entries(Menu *menu, const Problem *problem, const Master *master) {
  g_autofree int *rank_of = g_new0(int, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++) {
    menu->values[i] = MAX(0, master_duals(master)[i]);
    menu->orders[i] = i;
  }
  g_qsort_with_data(menu->orders, problem->n_orders, sizeof(int), by_value, menu->values);
  for (int rank = 0; rank < problem->n_orders; rank++)
    rank_of[menu->orders[rank]] = rank;
  double scale = 1; /* the LP is solved only to within its tolerance */
  for (guint p = 0; p < menu->patterns->len; p++) {
    Entry entry = {menu->patterns->pdata[p], problem->n_orders,
                   .price = master_price(master, menu->patterns->pdata[p])};
    double worth = problem_worth(problem, entry.pattern, menu->values);
    if (entry.price == INFINITY)
      continue;
    scale = MIN(scale, entry.price / worth);
    entry.loss = entry.price - worth;
    EACH_CONTENT (content, entry.pattern) {
      entry.rank = MIN(entry.rank, rank_of[content->order]);
      entry.orders |= UINT64_C(1) << content->order;
    }
    g_array_append_val(menu->entries, entry);
    menu->starts[entry.rank + 1]++;
  }
  for (int i = 0; i < problem->n_orders; i++) {
    menu->values[i] *= scale;
    menu->starts[i + 1] += menu->starts[i];
  }
  g_array_sort(menu->entries, by_loss);
  for (guint e = menu->entries->len; e > 0; e--) {
    Entry *entry = &g_array_index(menu->entries, Entry, e - 1);
    entry->next_alike = GPOINTER_TO_UINT(g_hash_table_lookup(menu->first_of, &entry->orders));
    g_hash_table_insert(menu->first_of, &entry->orders, GUINT_TO_POINTER(e));
  }
  menu->scarcity = master_scarcity(master);
}

Menu *menu_new(Search *search, double budget, double reach) {
  const Problem *problem = search->problem;
  g_autoptr(Menu) menu = g_new(Menu, 1);
  *menu = (Menu){patterns_new(),
                 true,
                 true,
                 g_new(int, problem->n_orders + 1),
                 g_array_new(FALSE, FALSE, sizeof(Entry)),
                 g_new0(guint, problem->n_orders + 1),
                 g_hash_table_new(g_int64_hash, g_int64_equal),
                 g_new(double, problem->n_orders + 1),
                 0};
  list_patterns(menu, search, budget, reach);
  g_autoptr(Master) master = search_over(search) ? NULL : master_new(problem, NULL);
  if (!master || !solve_over(menu, master, &search->effort))
    return NULL;
  set_entries(menu, problem, master);
  search->effort.spent += 400 * (int64_t)menu->entries->len;
  return g_steal_pointer(&menu);
}

void menu_free(Menu *menu) {
  g_ptr_array_unref(menu->patterns);
  g_hash_table_unref(menu->first_of);
  g_array_unref(menu->entries);
  g_free(menu->orders);
  g_free(menu->starts);
  g_free(menu->values);
  g_free(menu);
}
