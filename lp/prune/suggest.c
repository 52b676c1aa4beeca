#include "lp/prune/suggest.h"

#include <math.h>

#include "lp/prune/refit.h"

#define WORK_FOR_SUGGESTING (40 * WORK_MILLISECOND)

enum { MOST_SUGGESTED = 10 };

typedef struct {
  const Pruning *pruning;
  Search *search;
  int order;
  double *values;
} Enquiry;

/* While orders are unmet a piece is worth what it takes off the shortfall. Where the LP sees none,
 * because only whole sheets stand in the way, that is just the missing pieces. */
static void set_values(Enquiry *enquiry) {
  const State *state = state_now(enquiry->pruning);
  const Problem *problem = state->problem;
  bool whole = pruning_is_whole(enquiry->pruning);
  g_autoptr(Runs) in_play = state_in_play(state, 0);
  g_auto(Tally) tally = tally_of(problem, state->plan->runs);
  g_autofree double *duals =
      whole ? NULL
            : refit_shortfall_duals(enquiry->search,
                                    &(Refit){.runs = in_play, .locked = state->locked});
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    double plain = 0.9 * state->plan->duals[i] + 0.1 * demand->worth;
    enquiry->values[i] = duals                         ? duals[i]
                         : tally.made[i] < demand->min ? demand->penalty
                         : whole                       ? plain
                                                       : 0;
  }
}

static void generate(const Enquiry *enquiry, int group, GPtrArray *patterns) {
  const Problem *problem = enquiry->search->problem;
  g_autofree Item *items = g_new(Item, problem->n_orders + 1);
  g_autofree double *to_beat = g_new(double, problem->n_stocks + 1);
  Depth depth = problem_fair_depth(problem);
  Request request = {
      problem->job, items, 0, to_beat, depth, MOST_SUGGESTED, .effort = &enquiry->search->effort};
  for (int at = problem_group_start(problem, group); at < problem->group_ends[group]; at++) {
    int i = problem->by_group[at];
    double value = i == enquiry->order ? 1.3 * MAX(enquiry->values[i], problem->demands[i].worth)
                                       : enquiry->values[i];
    if (value > 0 && problem->demands[i].max > 0)
      items[request.n_items++] =
          (Item){i, value * problem->demands[i].rate, problem->demands[i].max};
  }
  for (int s = 0; s < problem->n_stocks; s++)
    to_beat[s] = problem_serves(problem, group, s) && problem->job->stocks[s].available > 0
                     ? 0.7 * problem->costs[s]
                     : INFINITY;
  if (request.n_items == 0)
    return;
  problem->generator->price(&request, patterns, NULL);
  if (problem->divisible) {
    request.most = 3000;
    problem->generator->seed(&request, patterns);
  }
  /* The order by itself is always a way to make it. */
  for (int w = 0; w < request.n_items; w++)
    if (items[w].order == enquiry->order || pruning_missing(enquiry->pruning, items[w].order) > 0) {
      for (int s = 0; s < problem->n_stocks; s++)
        to_beat[s] *= to_beat[s] < INFINITY ? 1e-12 : 1;
      problem->generator->seed(
          &(Request){problem->job, &items[w], 1, to_beat, depth, 3000, .effort = request.effort},
          patterns);
    }
}

typedef struct {
  Pattern *pattern;
  double promise;
} Ranked;

static int by_promise(const void *a, const void *b) {
  double first = ((const Ranked *)a)->promise, second = ((const Ranked *)b)->promise;
  return (first < second) - (first > second);
}

static GPtrArray *rank(const Enquiry *enquiry, const GPtrArray *found, guint most) {
  const State *state = state_now(enquiry->pruning);
  g_autoptr(Runs) in_play = state_in_play(state, 0);
  g_autoptr(GHashTable) seen = g_hash_table_new(pattern_hash, pattern_alike);
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  for (guint r = 0; r < in_play->len; r++)
    g_hash_table_add(seen, runs_at(in_play, r)->pattern);
  for (guint p = 0; p < found->len; p++) {
    Ranked one = {found->pdata[p], -waste_at(state->problem, found->pdata[p], enquiry->values)};
    if ((enquiry->order < 0 || pattern_count(one.pattern, enquiry->order) > 0) &&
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
  Enquiry enquiry = {pruning, &search, order, values};
  set_values(&enquiry);
  g_autofree bool *matters = g_new0(bool, problem->job->n_groups + 1);
  for (int i = 0; i < problem->n_orders; i++)
    matters[problem->job->orders[i].group] |=
        order >= 0 ? i == order : pruning_is_whole(pruning) || pruning_missing(pruning, i) > 0;
  g_autoptr(GPtrArray) found = patterns_new();
  for (int group = 0; group < problem->job->n_groups; group++)
    if (matters[group] && (found->len == 0 || !search_over(&search)))
      generate(&enquiry, group, found);
  return rank(&enquiry, found, most);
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
