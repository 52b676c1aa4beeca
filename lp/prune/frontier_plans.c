/* The frontier of the whole job, put together from those of its parts by a knapsack over their
 * setups; and what each grade has to gain. */
#include <math.h>

#include "lp/problem/numerics.h"
#include "lp/prune/scout.h"
#include "model/plant/money.h"

/* A job of many parts lists no more plans than have so many runs together, but at least so many. */
enum { MOST_RUNS_LISTED = 60000, LEAST_PLANS_LISTED = 20 };

/* The best choice of a plan for each part so far, that has some number of setups. */
typedef struct {
  double cost; /* without the setups'; INFINITY where there is no such choice */
  int short_runs;
  guint last; /* the setups of the last part */
} Choice;

static bool is_cheaper(Choice choice, Choice other) {
  if (choice.cost == INFINITY || other.cost == INFINITY)
    return choice.cost < other.cost;
  if (choice.short_runs == other.short_runs)
    return choice.cost < other.cost - SUMMING_ERROR * fabs(choice.cost);
  return choice.short_runs < other.short_runs;
}

static GArray *choices_new(guint n) {
  GArray *choices = g_array_sized_new(FALSE, FALSE, sizeof(Choice), n);
  while (choices->len < n)
    g_array_append_val(choices, ((Choice){INFINITY, 0, 0}));
  return choices;
}

static GArray *add_part(const GArray *before, const Frontier *frontier, double setup_cost) {
  GArray *choices = choices_new(before->len + frontier->len - 1);
  for (guint n = 0; n < frontier->len; n++) {
    const FrontierPoint *point = frontier_at(frontier, n);
    for (guint sum = 0; frontier_is_sound(point) && sum < before->len; sum++) {
      Choice choice = g_array_index(before, Choice, sum);
      choice = (Choice){choice.cost + point->score.cost - setup_cost * n,
                        choice.short_runs + point->score.short_runs, n};
      if (is_cheaper(choice, g_array_index(choices, Choice, sum + n)))
        g_array_index(choices, Choice, sum + n) = choice;
    }
  }
  return choices;
}

/* The numbers of setups that no fewer beat. */
static GArray *setups_worth_listing(const GArray *choices) {
  GArray *listed = g_array_new(FALSE, FALSE, sizeof(guint));
  Choice least = {INFINITY, 0, 0};
  for (guint n = 0; n < choices->len; n++) {
    Choice choice = g_array_index(choices, Choice, n);
    if (choice.cost < INFINITY && !is_cheaper(least, choice)) {
      g_array_append_val(listed, n);
      least = choice;
    }
  }
  return listed;
}

static GPtrArray *list_plans(Pruning *pruning, const Scout *scout) {
  guint n_parts = scout->team.parts->len;
  g_autoptr(GPtrArray) frontiers = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GPtrArray) tables = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_ptr_array_add(tables, choices_new(1));
  g_array_index((GArray *)tables->pdata[0], Choice, 0).cost = 0;
  for (guint p = 0; p < n_parts; p++) {
    g_ptr_array_add(frontiers, tracer_frontier(scout->tracer, p));
    g_ptr_array_add(tables,
                    add_part(tables->pdata[p], frontiers->pdata[p], job_run_cost(scout->job)));
  }
  g_autoptr(GArray) listed = setups_worth_listing(tables->pdata[n_parts]);
  guint most = MAX(LEAST_PLANS_LISTED, MOST_RUNS_LISTED / (pruning_plan(pruning)->runs->len + 1));
  guint stride = n_parts > 1 ? 1 + listed->len / most : 1;
  GPtrArray *plans = g_ptr_array_new_with_free_func((GDestroyNotify)plan_free);
  for (guint at = 0; at < listed->len; at++) {
    if (at % stride != 0 && at + 1 < listed->len)
      continue;
    g_autoptr(Runs) runs = runs_new();
    for (guint p = n_parts, left = g_array_index(listed, guint, at); p-- > 0;) {
      guint own = g_array_index((GArray *)tables->pdata[p + 1], Choice, left).last;
      part_give_runs(scout_part(scout, (int)p), frontier_at(frontiers->pdata[p], own)->runs, runs);
      left -= own;
    }
    if (runs_include(runs, state_now(pruning)->locked))
      g_ptr_array_add(plans, state_sketch(pruning, pruning_plan(pruning)->job, runs));
  }
  return plans;
}

const GPtrArray *pruning_frontier(Pruning *pruning, const Control *control) {
  Scout *scout = scout_of(pruning);
  if (control && pruning->traced_setting != scout->setting) {
    pruning->frontier_cut_short =
        !scout_trace(scout, RANGE_WHOLE, ALL_PARTS, scout_work(scout, RANGE_WHOLE), control);
    pruning->traced_setting = scout->setting;
  }
  int finds = tracer_finds(scout->tracer);
  if (pruning->frontier && pruning->frontier_version == scout->version &&
      pruning->frontier_finds == finds)
    return pruning->frontier;
  g_clear_pointer(&pruning->frontier, g_ptr_array_unref);
  pruning->frontier_version = scout->version;
  pruning->frontier_finds = finds;
  return pruning->frontier = list_plans(pruning, scout);
}

const GPtrArray *pruning_frontier_shown(const Pruning *pruning) {
  return pruning->scout && pruning->scout->setting == pruning_setting(pruning) ? pruning->frontier
                                                                               : NULL;
}

bool pruning_frontier_cut_short(const Pruning *pruning) { return pruning->frontier_cut_short; }

bool pruning_pick(Pruning *pruning, const GPtrArray *frontier, int setups, GError **error) {
  for (guint p = 0; p < frontier->len; p++) {
    const Plan *plan = frontier->pdata[p];
    if ((int)plan->runs->len == setups)
      return state_push(pruning, state_plan(pruning, pruning_plan(pruning)->job, plan->runs)) !=
             NULL;
  }
  return fail(error, ERROR_UNMET,
              "The frontier has no plan with %s. \"frontier\" lists those it has.",
              words_count(setups, "setup").s);
}

static void count_runs(const Scout *scout, int index, const Runs *runs, bool traded,
                       GArray *prospects) {
  const Part *part = scout_part(scout, index);
  const Job *job = part->problem->job;
  EACH_RUN (run, runs) {
    Prospect *prospect =
        &g_array_index(prospects, Prospect,
                       scout->job->orders[part->orders[run->pattern->contents[0].order]].group);
    double material =
        job_stock_cost(job, run->pattern->stock, run->amount) * pattern_share(job, run->pattern);
    prospect->extra += traded ? material : -material;
    prospect->material += traded ? 0 : material;
    prospect->short_runs += !traded && run_is_short(job, run->amount);
    ++*(traded ? &prospect->fewer : &prospect->setups);
  }
}

static int by_gain(const void *a, const void *b, void *price) {
  const Prospect *p = a, *q = b;
  double first = *(double *)price * (p->setups - p->fewer) - p->extra,
         second = *(double *)price * (q->setups - q->fewer) - q->extra;
  return first != second ? (first < second) - (first > second) : q->setups - p->setups;
}

GArray *pruning_prospects(Pruning *pruning) {
  Scout *scout = scout_of(pruning);
  if (!pruning->hasty)
    scout_trace(scout, RANGE_TRADE, ALL_PARTS, scout_work(scout, RANGE_TRADE), NULL);
  GArray *prospects =
      g_array_set_size(g_array_new(FALSE, TRUE, sizeof(Prospect)), (guint)scout->job->n_groups);
  for (guint group = 0; group < prospects->len; group++)
    g_array_index(prospects, Prospect, group).group = (int)group;
  double price = tracer_trade_price(scout->tracer);
  for (guint p = 0; p < scout->team.parts->len; p++) {
    const Runs *present = scout->present->pdata[p];
    g_autoptr(Frontier) frontier = tracer_frontier(scout->tracer, p);
    const FrontierPoint *best = frontier_best(frontier, price, present->len);
    count_runs(scout, (int)p, present, false, prospects);
    count_runs(scout, (int)p, frontier_is_sound(best) ? best->runs : present, true, prospects);
  }
  price += job_run_cost(scout->job);
  g_array_sort_with_data(prospects, by_gain, &price);
  for (guint at = prospects->len; at-- > 0;)
    if (g_array_index(prospects, Prospect, at).setups == 0)
      g_array_remove_index(prospects, at);
  return prospects;
}
