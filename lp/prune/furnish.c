/* Readies a part of the job for a search from the engine's present state. */
#include "lp/finish/shorten.h"
#include "lp/material/sequential.h"
#include "lp/prune/state.h"

/* With the starting plan's duals and patterns, and the present locks. */
static Guide *guide_for(const Pruning *pruning, const Part *part) {
  const Problem *problem = part->problem;
  const State *state = state_now(pruning);
  const Plan *start = pruning_start(pruning);
  g_autoptr(Runs) known = runs_copy(part->best.runs);
  g_autoptr(Runs) first =
      state->setting == 0 ? part_runs_of(part, start->job, start->runs) : runs_new();
  runs_extend(known, first);
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  EACH_RUN (run, known)
    g_ptr_array_add(patterns, run->pattern);
  /* A pruned plan's duals are those of its few patterns, which say little about any others. */
  g_autofree double *values = g_new(double, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] = start->parent ? problem->demands[i].worth : start->duals[part->orders[i]];
  g_autoptr(Runs) locked = part_runs_of(part, start->job, state->locked);
  return guide_new(problem, values, NULL, patterns, locked);
}

/* The search only reworks runs that there are, so what is unmet is made up first, and optional
 * orders that pay are put in. */
void state_furnish(const Pruning *pruning, Part *part) {
  const Problem *problem = part->problem;
  const Plan *plan = pruning_plan(pruning);
  runs_replace(&part->best.runs, part_runs_of(part, plan->job, plan->runs));
  part->guide = guide_for(pruning, part);
  if (pruning_is_whole(pruning) && !job_seeks_income(plan->job))
    return;
  g_auto(Search) search = search_start(problem, terms_of_job(problem->job), part->best.runs,
                                       effort_endless(), (guint32)plan->job->rules.seed);
  search.terms.max_setups = 0;
  Score without = score_of(problem, &search.terms, part->best.runs);
  g_autoptr(Runs) fuller = runs_copy(part->best.runs);
  sequential_complete(&search, fuller);
  runs_merge(fuller);
  if (job_seeks_income(plan->job))
    shorten_runs(problem, &search.terms, fuller);
  Score with = score_of(problem, &search.terms, fuller);
  if (score_cheaper(&with, &without) && runs_include(fuller, part->guide->locked))
    runs_replace(&part->best.runs, g_steal_pointer(&fuller));
}
