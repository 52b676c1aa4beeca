/* What to do next. Kalpic, Mornar and Fertalj (section 3) advise the shortest run that is not the
 * only one of an order, and after a drop that leaves orders unmet, the pattern that phase one
 * favours. Here each step is tried ahead of time, so that its price is the true one. */
#include "lp/material/sequential.h"
#include "lp/prune/refit.h"
#include "lp/prune/relaxation.h"
#include "lp/prune/suggest.h"
#include "lp/setups/anneal.h"

/* Shares of a typical run's material: what a run counts as at least, and how much dearer a
 * replacement may make the plan, beside two units of stock. */
static const double RUN_PRICE = 0.02, SLACK = 0.3;

/* A drop that adds this share to the material may be ruinous. */
static const double RUINOUS = 0.05;

/* Together they keep a reply within a moment. */
#define WORK_FOR_DROPS (45 * WORK_MILLISECOND)
#define WORK_FOR_REPLACING (35 * WORK_MILLISECOND)
#define WORK_FOR_RELAXING (25 * WORK_MILLISECOND)
#define WORK_FOR_MENDING (50 * WORK_MILLISECOND)

enum { PATTERNS_TRIED = 8, BLOCKED_RUNS_TRIED = 3, SHORTEST_REPLACED = 6, MOST_REPLACINGS = 400 };

/* Appends to `blocked` the runs that were tried and cannot go. */
static void advise_drop(Pruning *pruning, Advice *advice, Runs *blocked) {
  const State *state = state_now(pruning);
  g_autoptr(Runs) sorted = runs_by_length(state->plan->runs);
  int64_t left = WORK_FOR_DROPS;
  EACH_RUN (run, sorted) {
    if (pruning_is_locked(pruning, run->id) || pruning_sole_order(pruning, run->id) >= 0)
      continue;
    if (left <= 0) {
      advice->exhaustive = false;
      return;
    }
    g_auto(Search) search = state_search(pruning, state->problem, left);
    g_autoptr(Runs) in_play = state_in_play(state, run->id);
    g_autoptr(Runs) runs =
        refit(&search, &(Refit){in_play, state->locked, run->pattern, true, false});
    left -= search.effort.spent;
    if (score_of(state->problem, &search.terms, runs).unmet == 0) {
      advice->drop = (Move){run->id, state_plan(pruning, state->plan->job, runs), true};
      return;
    }
    runs_append(blocked, run->pattern, run->amount, run->id);
  }
}

/* The longest of the runs whose pattern is not in the present plan, or NULL. */
static const Run *newest(const Pruning *pruning, const Runs *runs) {
  const Run *longest = NULL;
  EACH_RUN (run, runs)
    if (!runs_find(pruning_plan(pruning)->runs,
                   GPOINTER_TO_INT(g_hash_table_lookup(pruning->numbers, run->pattern))) &&
        (!longest || run->amount > longest->amount))
      longest = run;
  return longest;
}

static void advise_replacement(Pruning *pruning, Advice *advice) {
  const State *state = state_now(pruning);
  const Problem *problem = state->problem;
  g_auto(Search) search = state_search(pruning, problem, WORK_FOR_REPLACING);
  g_autoptr(Guide) guide = state_guide(pruning, problem);
  g_autoptr(PatternCache) cache = pattern_cache_new();
  g_autoptr(Runs) sorted = runs_by_length(state->plan->runs);
  g_autoptr(Runs) best = NULL;
  double typical = state->score.material / MAX(1, state->score.runs),
         slack = SLACK * typical + 2 * problem->cost_scale;
  Annealing annealing = {guide, cache,
                         .run_price = MAX(search.terms.setup_cost, RUN_PRICE * typical)};
  Score best_score = {.broken = true};
  for (int tries = 0; tries < MOST_REPLACINGS && sorted->len > 0 && !search_over(&search);
       tries++) {
    int first = search_pick(&search, (int)MIN(sorted->len, SHORTEST_REPLACED + (guint)tries / 8));
    int count = 2 + search_pick(&search, tries < problem->tuning->quick_replacements ? 2 : 4);
    bool is_short = run_is_short(problem->job, runs_at(sorted, (guint)first)->amount);
    if (pruning_is_locked(pruning, runs_at(sorted, (guint)first)->id))
      continue;
    g_autoptr(Runs) runs =
        anneal_step(&search, &annealing, sorted, first, count, count - !is_short, slack);
    if (!runs || !newest(pruning, runs))
      continue;
    Score score = score_of(problem, &search.terms, runs);
    bool gains = score.short_runs < state->score.short_runs ||
                 (score.short_runs == state->score.short_runs && score.runs < state->score.runs);
    score.cost += (annealing.run_price - search.terms.setup_cost) * score.runs;
    if (gains && !score.broken && score.breaches <= state->score.breaches &&
        score_better(&score, &best_score)) {
      best_score = score;
      runs_replace(&best, g_steal_pointer(&runs));
    }
  }
  if (best)
    advice->add = (Move){state_number(pruning, newest(pruning, best)->pattern),
                         state_plan(pruning, state->plan->job, best), true};
}

/* The patterns that phase one favours, after those made for just the missing pieces. */
static GPtrArray *menders(const Pruning *pruning, Search *search) {
  const Runs *present = pruning_plan(pruning)->runs;
  g_autoptr(GPtrArray) favoured = suggest_patterns(pruning, -1, PATTERNS_TRIED);
  g_autoptr(Runs) completed = runs_copy(present);
  sequential_complete_at(search, completed, problem_fair_depth(search->problem));
  GPtrArray *patterns = patterns_new();
  for (guint r = present->len; r < MIN(completed->len, present->len + 2); r++)
    g_ptr_array_add(patterns, pattern_ref(runs_at(completed, r)->pattern));
  patterns_extend(patterns, favoured);
  return patterns;
}

static void advise_mending(Pruning *pruning, Advice *advice) {
  const State *state = state_now(pruning);
  g_auto(Search) search = state_search(pruning, state->problem, WORK_FOR_MENDING);
  g_autoptr(GPtrArray) patterns = menders(pruning, &search);
  g_autoptr(Runs) best = NULL;
  Score best_score = state->score;
  const Pattern *chosen = NULL;
  /* What the planner has dropped is offered only when nothing else helps. */
  for (int dropped_too = 0; dropped_too <= 1 && !chosen; dropped_too++)
    for (guint p = 0; p < patterns->len && !(chosen && search_over(&search)); p++) {
      const Pattern *pattern = patterns->pdata[p];
      int id = GPOINTER_TO_INT(g_hash_table_lookup(pruning->numbers, pattern));
      g_autoptr(Runs) in_play = state_in_play(state, 0);
      if (runs_find(in_play, id) || (runs_find(state->dropped, id) != NULL) != dropped_too)
        continue;
      runs_append(in_play, pattern, 0, 0);
      g_autoptr(Runs) runs =
          refit(&search, &(Refit){in_play, state->locked, pattern, false, false});
      Score score = score_of(state->problem, &search.terms, runs);
      if (score.unmet < state->score.unmet && score_better(&score, &best_score)) {
        best_score = score;
        chosen = pattern;
        runs_replace(&best, g_steal_pointer(&runs));
      }
    }
  if (chosen)
    advice->add = (Move){state_number(pruning, chosen), state_plan(pruning, state->plan->job, best),
                         best_score.unmet == 0};
}

static double extra_material(const State *state, const Move *move) {
  return score_of(state->problem, &(Terms){0}, move->after->runs).material - state->score.material;
}

/* A drop that can be done is no advice if it is ruinous, and a new pattern does far better. */
static void withhold_ruinous_drop(const State *state, Advice *advice) {
  if (!advice->drop.pattern || !advice->add.pattern ||
      extra_material(state, &advice->drop) <=
          MAX(RUINOUS * state->score.material, 4 * extra_material(state, &advice->add)))
    return;
  plan_free(advice->drop.after);
  advice->drop = (Move){0};
}

const Advice *pruning_advise(Pruning *pruning) {
  State *state = state_now(pruning);
  if (state->advice)
    return state->advice;
  Advice *advice = state->advice = g_new0(Advice, 1);
  advice->relaxations = g_array_new(FALSE, FALSE, sizeof(Relaxation));
  advice->exhaustive = true;
  g_autoptr(Runs) blocked = runs_new();
  if (pruning_is_whole(pruning)) {
    advise_drop(pruning, advice, blocked);
    advise_replacement(pruning, advice);
    withhold_ruinous_drop(state, advice);
  } else {
    advise_mending(pruning, advice);
    const Run *last =
        state->dropped->len > 0 ? runs_at(state->dropped, state->dropped->len - 1) : NULL;
    if (last)
      runs_append(blocked, last->pattern, 0, last->id);
  }
  Effort effort = effort_endless();
  effort.allowed = WORK_FOR_RELAXING;
  for (guint r = 0, helped = 0;
       r < blocked->len && helped < BLOCKED_RUNS_TRIED && !effort_over(&effort); r++) {
    guint before = advice->relaxations->len;
    relaxations_find(pruning, runs_at(blocked, r), &effort, advice->relaxations);
    helped += advice->relaxations->len > before;
  }
  return advice;
}
