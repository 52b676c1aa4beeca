/* What to do next. After a drop that leaves orders unmet it is the pattern that phase one favours,
 * as in Kalpic, Mornar and Fertalj (section 3). Each step is tried ahead of time, so that its price
 * is the true one. */
#include <math.h>

#include "lp/material/sequential.h"
#include "lp/prune/next_step.h"
#include "lp/prune/reasons.h"
#include "lp/prune/refit.h"
#include "lp/prune/relaxation.h"
#include "lp/prune/suggest.h"

#define WORK_FOR_RELAXING (25 * WORK_MILLISECOND)
#define WORK_FOR_MENDING (50 * WORK_MILLISECOND)
enum { PATTERNS_TRIED = 8, BLOCKED_RUNS_TRIED = 2 };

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
      int id = state_number_if_any(pruning, pattern);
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

static void add_relaxations(const Pruning *pruning, const Runs *blocked, Advice *advice) {
  Effort effort = effort_endless();
  effort.allowed = WORK_FOR_RELAXING;
  for (guint r = 0, helped = 0;
       r < blocked->len && helped < BLOCKED_RUNS_TRIED && !effort_over(&effort); r++) {
    guint before = advice->relaxations->len;
    relaxations_find(pruning, runs_at(blocked, r), &effort, advice->relaxations);
    helped += advice->relaxations->len > before;
  }
}

const Advice *pruning_advise_on(Pruning *pruning, int group) {
  State *state = state_now(pruning);
  bool whole = pruning_is_whole(pruning);
  if (state->advice &&
      (!whole || (state->advice->group == group && !next_step_has_changed(pruning, state->advice))))
    return state->advice;
  g_clear_pointer(&state->advice, advice_free);
  Advice *advice = state->advice = g_new(Advice, 1);
  *advice = (Advice){.relaxations = g_array_new(FALSE, FALSE, sizeof(Relaxation)),
                     .group = group,
                     .extra = INFINITY};
  g_autoptr(Runs) blocked = runs_new();
  if (whole) {
    int part = next_step_find(pruning, advice, blocked);
    reasons_find(pruning, part, advice);
  } else {
    advise_mending(pruning, advice);
    const Run *last =
        state->dropped->len > 0 ? runs_at(state->dropped, state->dropped->len - 1) : NULL;
    if (last)
      runs_append(blocked, last->pattern, 0, last->id);
  }
  add_relaxations(pruning, blocked, advice);
  return advice;
}

const Advice *pruning_advise(Pruning *pruning) {
  const Advice *given = state_now(pruning)->advice;
  return given ? given : pruning_advise_on(pruning, ALL_GROUPS);
}
