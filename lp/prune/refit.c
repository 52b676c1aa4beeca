#include "lp/prune/refit.h"

#include <math.h>

#include "lp/material/rounding.h"
#include "model/links.h"

typedef struct {
  Runs *fixed, *free;
  Master *master; /* its columns are the free runs */
} Split;

static void split_clear(Split *split) {
  g_array_unref(split->fixed);
  g_array_unref(split->free);
  master_free(split->master);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Split, split_clear)

static void link_orders(int *links, const Pattern *pattern) {
  EACH_CONTENT (content, pattern)
    links_join(links, content->order, pattern->contents[0].order);
}

static Split split_runs(Search *search, const Refit *request) {
  const Problem *problem = search->problem;
  Split split = {runs_new(), runs_new(), master_new(problem, NULL)};
  g_autofree int *links = links_new(problem->n_orders);
  for (guint r = 0; r < request->runs->len; r++)
    link_orders(links, runs_at(request->runs, r)->pattern);
  if (request->touched)
    link_orders(links, request->touched);
  EACH_RUN (run, request->runs) {
    bool linked = !request->touched || links_root(links, run->pattern->contents[0].order) ==
                                           links_root(links, request->touched->contents[0].order);
    if (linked && !runs_find(request->locked, run->id) && master_add(split.master, run->pattern))
      runs_append(split.free, run->pattern, run->amount, run->id);
    else if (run->amount > 0)
      runs_append(split.fixed, run->pattern, run->amount, run->id);
  }
  g_auto(Tally) tally = tally_of(problem, split.fixed);
  master_aim(split.master, &tally, (Goal){.capped = true, .credit = request->credit});
  search->effort.spent += 1500 * (int64_t)problem->n_orders;
  return split;
}

/* The runs as they are, with each unused pattern run for what is lacking, as far as it may. */
static Runs *as_they_are(const Problem *problem, const Runs *in_play) {
  Runs *runs = runs_copy(in_play);
  g_auto(Tally) tally = tally_of(problem, runs);
  EACH_RUN (run, runs) {
    int64_t wanted = 0, most = run->amount > 0 || !problem->tuning->rugged
                                   ? 0
                                   : tally_allows(&tally, problem, run->pattern);
    EACH_CONTENT (content, run->pattern) {
      int64_t made = tally.made[content->order];
      wanted = MAX(wanted,
                   divide_up(MAX(0, problem->demands[content->order].min - made), content->count));
      most =
          MIN(most, MAX(0, job_ceiling(problem->job, content->order, 1) - made) / content->count);
    }
    int64_t more = CLAMP(most, 0, wanted);
    tally_add(&tally, problem, run->pattern, more, 1);
    if (tally_overdrawn(&tally, problem, (int)runs->len) < 0)
      run->amount += more;
    else
      tally_add(&tally, problem, run->pattern, more, -1);
  }
  runs_merge(runs);
  return runs;
}

/* Solves with the runs of at least `long_enough` held at the minimum run. NULL if that fails. */
static Runs *solve_whole(Search *search, const Refit *request, Split *split, int64_t long_enough) {
  const Problem *problem = search->problem;
  for (int column = 0; column < (int)split->free->len; column++) {
    bool held = runs_at(split->free, (guint)column)->amount >= long_enough;
    master_bound(split->master, column, held ? (double)search->terms.min_run / problem->unit : 0,
                 INFINITY);
  }
  if (!master_solve(split->master, &search->effort) ||
      (request->all_or_nothing && master_unmet(split->master) > rounding_for(problem)->leeway))
    return NULL;
  g_autoptr(Runs) runs = runs_copy(split->fixed);
  return rounding_for(problem)->columns(search, split->master, runs) ? g_steal_pointer(&runs)
                                                                     : NULL;
}

Runs *refit(Search *search, const Refit *request) {
  const Problem *problem = search->problem;
  g_auto(Split) split = split_runs(search, request);
  Runs *best = as_they_are(problem, request->runs);
  Score best_score = score_of(problem, &search->terms, best);
  /* No run is held to the minimum; those that keep it now are; all are. */
  const int64_t holds[] = {UNLIMITED, search->terms.min_run, 0};
  for (size_t h = 0; h < G_N_ELEMENTS(holds) && (h == 0 || best_score.short_runs > 0); h++) {
    g_autoptr(Runs) runs = solve_whole(search, request, &split, holds[h]);
    if (!runs)
      break;
    Score score = score_of(problem, &search->terms, runs);
    if (score_better(&score, &best_score) && !(request->all_or_nothing && score.unmet > 0)) {
      runs_replace(&best, g_steal_pointer(&runs));
      best_score = score;
    }
  }
  return best;
}

double *refit_shortfall_duals(Search *search, const Refit *request) {
  g_auto(Split) split = split_runs(search, request);
  if (!master_solve(split.master, &search->effort) || master_unmet(split.master) < INTEGRALITY)
    return NULL;
  return g_memdup2(master_duals(split.master), (size_t)search->problem->n_orders * sizeof(double));
}

bool refit_update_duals(const Problem *problem, const Runs *runs, double *duals) {
  /* A few rigid patterns leave the LP no choice, and its duals then mean nothing. */
  if (problem_is_rigid(problem))
    return true;
  g_autoptr(Master) master = master_new(problem, NULL);
  for (guint r = 0; r < runs->len; r++)
    master_add(master, runs_at(runs, r)->pattern);
  Effort effort = effort_endless();
  if (!master_solve(master, &effort) || master_unmet(master) > INTEGRALITY)
    return !effort.lp_failed;
  for (int i = 0; i < problem->n_orders; i++) {
    double dual = master_duals(master)[i];
    if (demand_has_cost(&problem->demands[i], dual))
      duals[i] = dual > EPSILON * problem->demands[i].worth ? dual : 0;
  }
  return true;
}
