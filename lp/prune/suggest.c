#include "lp/prune/suggest.h"

#include <math.h>

#include "lp/problem/request.h"
#include "lp/prune/refit.h"

/* A piece's value is taken from the plan's duals and from its area, so that none is worth nothing;
 * and that of the order asked for is raised, so that patterns hold it. */
static const double DUAL_WEIGHT = 0.9, AREA_WEIGHT = 0.1, FAVOUR = 1.3;

/* A pattern must be worth this share of its stock. */
static const double LEAST_WORTH = 0.7;

#define WORK_FOR_SUGGESTING (40 * WORK_MILLISECOND)

enum { MOST_SUGGESTED = 10, MOST_LISTED = 3000 };

typedef struct {
  const Pruning *pruning;
  Search *search;
  int order;
  double *values;
} Suggesting;

/* While orders are unmet a piece is worth what it takes off the shortfall. Where the LP sees none,
 * because only whole sheets stand in the way, that is just the missing pieces. */
static void set_values(Suggesting *suggesting) {
  const State *state = state_now(suggesting->pruning);
  const Problem *problem = state->problem;
  bool whole = pruning_is_whole(suggesting->pruning);
  g_autoptr(Runs) in_play = state_in_play(state, 0);
  g_auto(Tally) tally = tally_of(problem, state->plan->runs);
  g_autofree double *duals =
      whole ? NULL
            : refit_shortfall_duals(suggesting->search,
                                    &(Refit){.runs = in_play, .locked = state->locked});
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    double plain = DUAL_WEIGHT * state->plan->duals[i] + AREA_WEIGHT * demand->worth;
    if (duals)
      suggesting->values[i] = duals[i];
    else if (tally.made[i] < demand->min)
      suggesting->values[i] = demand->penalty;
    else if (whole)
      suggesting->values[i] = plain;
  }
}

static void generate(const Suggesting *suggesting, int group, GPtrArray *patterns) {
  const Problem *problem = suggesting->search->problem;
  g_auto(Pricing) pricing = pricing_start(problem, group, LEAST_WORTH, problem_fair_depth(problem),
                                          MOST_SUGGESTED, &suggesting->search->effort);
  EACH_OF_GROUP (order, problem, group) {
    const Demand *demand = &problem->demands[*order];
    double value = suggesting->values[*order];
    value = *order == suggesting->order ? FAVOUR * MAX(value, demand->worth) : value;
    if (value > 0 && demand->max > 0)
      pricing_add(&pricing, *order, value, demand->max);
  }
  for (int s = 0; s < problem->n_stocks; s++)
    if (problem->resources.all[s].capacity == 0)
      pricing.to_beat[s] = INFINITY;
  Request request = pricing.request;
  if (request.n_items == 0)
    return;
  problem->generator->price(&request, patterns, NULL);
  request.most = MOST_LISTED;
  if (problem->generator->enumerates)
    problem->generator->seed(&request, patterns);
  /* The order by itself is always a way to make it. */
  for (int s = 0; s < problem->n_stocks; s++)
    pricing.to_beat[s] *= ANY_WORTH;
  for (request.n_items = 1; request.items < pricing.items + pricing.request.n_items;
       request.items++)
    if (request.items->order == suggesting->order ||
        pruning_missing(suggesting->pruning, request.items->order) > 0)
      problem->generator->seed(&request, patterns);
}

typedef struct {
  Pattern *pattern;
  double promise;
} Ranked;

static int by_promise(const void *a, const void *b) {
  double first = ((const Ranked *)a)->promise, second = ((const Ranked *)b)->promise;
  return (first < second) - (first > second);
}

static GPtrArray *rank(const Suggesting *suggesting, const GPtrArray *found, guint most) {
  const State *state = state_now(suggesting->pruning);
  g_autoptr(Runs) in_play = state_in_play(state, 0);
  g_autoptr(GHashTable) seen = g_hash_table_new(pattern_hash, pattern_alike);
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  for (guint r = 0; r < in_play->len; r++)
    g_hash_table_add(seen, runs_at(in_play, r)->pattern);
  for (guint p = 0; p < found->len; p++) {
    Ranked one = {found->pdata[p], -waste_at(state->problem, found->pdata[p], suggesting->values)};
    if ((suggesting->order < 0 || pattern_count(one.pattern, suggesting->order) > 0) &&
        state->plan->job->stocks[one.pattern->stock].available > 0 &&
        g_hash_table_add(seen, one.pattern))
      g_array_append_val(ranked, one);
  }
  g_array_sort(ranked, by_promise);
  GPtrArray *best = patterns_new();
  for (guint r = 0; r < MIN(ranked->len, most); r++)
    g_ptr_array_add(best, pattern_ref(g_array_index(ranked, Ranked, r).pattern));
  return best;
}

GPtrArray *suggest_patterns(const Pruning *pruning, int order, guint most) {
  const Problem *problem = state_now(pruning)->problem;
  g_auto(Search) search = state_search(pruning, problem, WORK_FOR_SUGGESTING);
  g_autofree double *values = g_new0(double, problem->n_orders + 1);
  Suggesting suggesting = {pruning, &search, order, values};
  set_values(&suggesting);
  g_autofree bool *matters = g_new0(bool, problem->job->n_groups + 1);
  for (int i = 0; i < problem->n_orders; i++)
    matters[problem->job->orders[i].group] |=
        order >= 0 ? i == order : pruning_is_whole(pruning) || pruning_missing(pruning, i) > 0;
  g_autoptr(GPtrArray) found = patterns_new();
  for (int group = 0; group < problem->job->n_groups; group++)
    if (matters[group] && (found->len == 0 || !search_over(&search)))
      generate(&suggesting, group, found);
  return rank(&suggesting, found, most);
}

Runs *pruning_suggest(Pruning *pruning, int order) {
  g_autoptr(GPtrArray) patterns = suggest_patterns(pruning, order, MOST_SUGGESTED);
  Runs *runs = runs_new();
  for (guint p = 0; p < patterns->len; p++) {
    int id = state_number(pruning, patterns->pdata[p]);
    runs_append(runs, pruning->patterns->pdata[id], 0, id);
  }
  return runs;
}
