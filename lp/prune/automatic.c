/* The engine's long steps, which run the same search as planning does. */
#include "lp/finish/shorten.h"
#include "lp/material/sequential.h"
#include "lp/problem/bound.h"
#include "lp/prune/state.h"
#include "lp/search/log.h"
#include "lp/setups/reduce.h"
#include "model/rule_values.h"

/* The search only reworks runs that there are, so optional orders that have none are put in first.
 */
static void add_what_pays(const Pruning *pruning, Part *part) {
  g_auto(Search) search = state_search(pruning, part->problem, WORK_ENDLESS);
  g_autoptr(Runs) fuller = runs_copy(part->best.runs);
  sequential_complete(&search, fuller);
  runs_merge(fuller);
  shorten_runs(part->problem, &search.terms, fuller);
  Score with = score_of(part->problem, &search.terms, fuller),
        without = score_of(part->problem, &search.terms, part->best.runs);
  if (score_cheaper(&with, &without) && runs_include(fuller, state_now(pruning)->locked))
    runs_replace(&part->best.runs, g_steal_pointer(&fuller));
}

/* The present state as the one part of a team's work, with what is unmet made up. */
static GPtrArray *parts_of_state(const Pruning *pruning) {
  const State *state = state_now(pruning);
  Part *part = g_new0(Part, 1);
  part->problem = state_problem(pruning, state->plan->job);
  part->guide = state_guide(pruning, part->problem);
  part->best.runs = runs_copy(state->plan->runs);
  if (!pruning_is_whole(pruning)) {
    g_auto(Search) search = state_search(pruning, part->problem, WORK_ENDLESS);
    sequential_complete(&search, part->best.runs);
    runs_merge(part->best.runs);
  }
  if (job_seeks_income(state->plan->job))
    add_what_pays(pruning, part);
  part->best.bound =
      state->plan->lower_bound - job_run_cost(state->plan->job) * bound_on_runs(part->problem);
  GPtrArray *parts = g_ptr_array_new_with_free_func((GDestroyNotify)part_free);
  g_ptr_array_add(parts, part);
  return parts;
}

void pruning_auto(Pruning *pruning, const Control *control) {
  const State *state = state_now(pruning);
  Job *job = state->plan->job;
  g_autoptr(GPtrArray) parts = parts_of_state(pruning);
  Team team = team_for(job, parts, control);
  Terms terms = terms_of_job(job);
  /* Unless setups have a price, one that the planner has pruned is not bought back for material. */
  bool keeps_count = terms.setup_cost == 0 && !job_seeks_income(job) && state->score.unmet == 0 &&
                     state->score.short_runs == 0 && state->score.breaches == 0;
  if (keeps_count && rules_weigh_setups(&job->rules) && state->score.excess_runs == 0)
    terms.max_setups = state->score.runs;
  reduce_setups(&team, terms, control_allowance(control, job));
  log_statistics(control, team.statistics);
  const Part *part = parts->pdata[0];
  /* Judged as the search judged it, which on rolls counts all but equal lengths as equal. */
  Score before = score_of(part->problem, &part->terms, state->plan->runs);
  Score after = score_of(part->problem, &part->terms, part->best.runs);
  if (score_better(&after, &before) && !(keeps_count && after.runs > before.runs) &&
      runs_include(part->best.runs, state->locked))
    state_push(pruning, state_plan(pruning, job, part->best.runs));
  *pruning->failed |= team.lp_failed;
}

/* Adds a plan from earlier in the dialogue, if it keeps to the rules and locks now in force. */
static void offer(Frontier *frontier, const State *state, const Terms *terms, const Plan *plan) {
  Score score = score_of(state->problem, terms, plan->runs);
  if (runs_include(plan->runs, state->locked) && !score.broken && score.unmet == 0 &&
      score.breaches == 0 && rules_shape_alike(&plan->job->rules, &state->plan->job->rules))
    frontier_add(frontier, plan->runs, &score);
}

bool pruning_frontier_cut_short(const Pruning *pruning) { return pruning->frontier_cut_short; }

const GPtrArray *pruning_frontier(Pruning *pruning, const Control *control) {
  const State *state = state_now(pruning);
  Job *job = state->plan->job;
  g_autoptr(GPtrArray) parts = parts_of_state(pruning);
  Terms terms = terms_of_job(job);
  terms.max_setups = 0;
  Team team = team_for(job, parts, control);
  bool known = pruning->frontier && pruning->frontier_setting == state->setting;
  g_autoptr(Frontier) found =
      known ? frontier_new() : reduce_trace_frontier(&team, terms, control_allowance(control, job));
  for (guint p = 0; known && p < pruning->frontier->len; p++)
    offer(found, state, &terms, pruning->frontier->pdata[p]);
  for (guint h = 0; h < pruning->history->len; h++)
    offer(found, state, &terms, ((const State *)pruning->history->pdata[h])->plan);
  pruning->frontier_cut_short = known ? pruning->frontier_cut_short : team.cut_short;
  *pruning->failed |= team.lp_failed;
  frontier_thin(found, terms.setup_cost);
  g_clear_pointer(&pruning->frontier, g_ptr_array_unref);
  pruning->frontier = g_ptr_array_new_with_free_func((GDestroyNotify)plan_free);
  pruning->frontier_setting = state->setting;
  for (guint n = 0; n < found->len; n++)
    if (frontier_at(found, n)->runs && frontier_at(found, n)->score.unmet == 0 &&
        !frontier_at(found, n)->score.broken && frontier_at(found, n)->score.breaches == 0 &&
        runs_include(frontier_at(found, n)->runs, state->locked))
      g_ptr_array_add(pruning->frontier, state_plan(pruning, job, frontier_at(found, n)->runs));
  return pruning->frontier;
}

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
