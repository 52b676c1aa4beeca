#include "lp/prune/state.h"

#include <string.h>

#include "lp/exact/exact.h"
#include "lp/finish/sequence.h"
#include "lp/problem/bound.h"
#include "lp/prune/refit.h"
#include "model/figures.h"
#include "model/plant/coils.h"
#include "model/rule_values.h"
#include "model/settle.h"
#include "patterns/machines.h"
#include <math.h>

static void advice_free(Advice *advice) {
  g_clear_pointer(&advice->drop.after, plan_free);
  g_clear_pointer(&advice->add.after, plan_free);
  g_array_unref(advice->relaxations);
  g_free(advice);
}

static void state_free(void *data) {
  State *state = data;
  plan_free(state->plan);
  problem_free(state->problem);
  g_array_unref(state->locked);
  g_array_unref(state->idle);
  g_array_unref(state->dropped);
  g_clear_pointer(&state->advice, advice_free);
  g_free(state);
}

static void forget_pattern(void *pattern) {
  if (pattern)
    pattern_unref(pattern);
}

static void enter(Pruning *pruning, Pattern *pattern, int id) {
  if (pruning->patterns->len <= (guint)id)
    g_ptr_array_set_size(pruning->patterns, id + 1);
  forget_pattern(pruning->patterns->pdata[id]);
  pruning->patterns->pdata[id] = pattern;
  g_hash_table_replace(pruning->numbers, pattern_ref(pattern), GINT_TO_POINTER(id));
}

Pruning *pruning_new(Plan *finished) {
  Plan *plan = coils_plan_on_whole(finished);
  plan_free(finished);
  Pruning *pruning = g_new0(Pruning, 1);
  pruning->history = g_ptr_array_new_with_free_func(state_free);
  pruning->patterns = g_ptr_array_new_with_free_func(forget_pattern);
  pruning->numbers = g_hash_table_new_full(pattern_hash, pattern_alike, forget_pattern, NULL);
  pruning->failed = g_new0(bool, 1);
  pruning->excused = g_new(int64_t, plan->job->n_orders + 1);
  g_autoptr(Figures) figures = figures_new(plan);
  for (int i = 0; i < plan->job->n_orders; i++)
    pruning->excused[i] = figures->orders[i].missing > 0 ? figures->orders[i].produced : UNLIMITED;
  g_ptr_array_set_size(pruning->patterns, 1);
  for (guint r = 0; r < plan->runs->len; r++)
    enter(pruning, pattern_ref(runs_at(plan->runs, r)->pattern), runs_at(plan->runs, r)->id);
  State *state = state_push(pruning, plan);
  EACH_RUN (run, plan->runs) {
    if (run->locked)
      runs_append(state->locked, run->pattern, run->amount, run->id);
    run->locked = false;
  }
  return pruning;
}

Pruning *pruning_fork(const Pruning *pruning) {
  const Plan *now = pruning_plan(pruning);
  g_autoptr(Job) job = job_copy(now->job);
  job->rules.threads = 1;
  Plan *plan = plan_new(job);
  EACH_RUN (run, now->runs) {
    runs_append(plan->runs, run->pattern, run->amount, run->id);
    runs_at(plan->runs, plan->runs->len - 1)->locked = pruning_is_locked(pruning, run->id);
  }
  memcpy(plan->duals, pruning_start(pruning)->duals, (size_t)job->n_orders * sizeof(double));
  plan->parent = pruning_start(pruning)->parent;
  plan->lower_bound = now->lower_bound;
  return pruning_new(plan);
}

void pruning_free(Pruning *pruning) {
  g_ptr_array_unref(pruning->history);
  g_hash_table_unref(pruning->numbers);
  g_ptr_array_unref(pruning->patterns);
  g_clear_pointer(&pruning->frontier, g_ptr_array_unref);
  g_free(pruning->excused);
  g_free(pruning->failed);
  g_free(pruning);
}

int state_number(Pruning *pruning, const Pattern *pattern) {
  int id = GPOINTER_TO_INT(g_hash_table_lookup(pruning->numbers, pattern));
  if (id == 0) {
    const Job *job = pruning_plan(pruning)->job;
    id = (int)pruning->patterns->len;
    enter(pruning, generator_for(job)->finish(job, pattern), id);
  }
  return id;
}

Problem *state_problem(const Pruning *pruning, const Job *job) {
  g_autoptr(Job) held_to = job_copy(job);
  for (int i = 0; i < job->n_orders; i++) {
    held_to->orders[i].min = MIN(job->orders[i].min, pruning->excused[i]);
    held_to->orders[i].quantity = MIN(job->orders[i].quantity, pruning->excused[i]);
  }
  return problem_new(held_to);
}

/* What so many pieces would cost in a run of their own; INFINITY if there may be no stock for it.
 */
static double cost_alone(const Problem *problem, int order, int64_t pieces) {
  const Job *job = problem->job;
  double least = pieces > 0 ? INFINITY : 0;
  for (int s = 0; s < job->n_stocks && pieces > 0 && !job_seeks_income(job); s++)
    if (problem_can_always_cut(problem, order, s))
      least =
          MIN(least,
              job_running_cost(job, s,
                               job_pitch(job, order) *
                                   divide_up(pieces, problem->form->count_alone(job, order, s))));
  return least;
}

/* Whether its bound may come from a search that knows each maximum, what setups cost, and their
 * limit. */
static bool may_rest_on_setups(const Problem *problem) {
  Terms terms = terms_of_job(problem->job);
  bool listed = problem->generator->enumerates;
  return exact_suits(problem, &(Terms){0}) ? listed || terms.setup_cost > 0 || terms.max_setups > 0
                                           : listed && terms.setup_cost > 0;
}

static bool setups_are_no_freer(const Job *job, const Job *first) {
  Terms now = terms_of_job(job), before = terms_of_job(first);
  bool no_freer =
      now.setup_cost >= before.setup_cost && now.min_run >= before.min_run &&
      job->rules.allow_scrap <= first->rules.allow_scrap &&
      (before.max_setups == 0 || (now.max_setups > 0 && now.max_setups <= before.max_setups));
  for (int i = 0; i < job->n_orders; i++)
    no_freer = no_freer && job->orders[i].max <= first->orders[i].max;
  return no_freer;
}

/* The starting plan's bound on material holds as long as the machine can do no more. Where orders
 * need less, it falls by no more than making up the difference would cost. */
static double bound_for(const Pruning *pruning, const Problem *problem, const Runs *runs) {
  const State *start = pruning->history->pdata[0];
  const Job *job = problem->job, *first = start->problem->job;
  bool holds = rules_shape_alike(&job->rules, &first->rules);
  bool rests = may_rest_on_setups(start->problem);
  double difference = 0;
  for (int i = 0; i < job->n_orders; i++) {
    holds = holds && (!job_seeks_income(job) || job->orders[i].max >= first->orders[i].max);
    difference += cost_alone(start->problem, i, first->orders[i].min - job->orders[i].min);
    difference += first->orders[i].min > job->orders[i].min && rests ? job_run_cost(first) : 0;
  }
  holds = holds &&
          (!rests || (setups_are_no_freer(job, first) &&
                      runs_below(runs, first->rules.min_run.amount) <= start->score.short_runs &&
                      (difference == 0 || first->rules.max_setups == 0)));
  double material = bound_round_up(problem, bound_by_area(problem));
  if (holds)
    material = MAX(material, start->plan->lower_bound - difference -
                                 job_run_cost(first) * bound_on_runs(start->problem));
  return material + job_run_cost(job) * bound_on_runs(problem);
}

Plan *state_plan(Pruning *pruning, Job *job, const Runs *runs) {
  Plan *plan = plan_new(job);
  for (guint r = 0; r < runs->len; r++) {
    int id = state_number(pruning, runs_at(runs, r)->pattern);
    runs_append(plan->runs, pruning->patterns->pdata[id], runs_at(runs, r)->amount, id);
  }
  sequence_runs(job, plan->runs);
  g_autoptr(Problem) problem = state_problem(pruning, job);
  plan->lower_bound = bound_for(pruning, problem, runs);
  plan->parent = pruning_start(pruning)->id;
  plan->seconds = pruning_start(pruning)->seconds;
  memcpy(plan->duals, pruning_plan(pruning)->duals, (size_t)job->n_orders * sizeof(double));
  return plan;
}

static bool same_patterns(const Runs *a, const Runs *b) {
  for (guint r = 0; r < a->len; r++)
    if (!runs_find(b, runs_at(a, r)->id))
      return false;
  return a->len == b->len;
}

State *state_push(Pruning *pruning, Plan *plan) {
  const State *before = pruning->history->len > 0 ? state_now(pruning) : NULL;
  State *state = g_new(State, 1);
  *state = (State){.version = pruning->versions++,
                   .setting = before ? before->setting : 0,
                   .plan = plan,
                   .problem = state_problem(pruning, plan->job),
                   .locked = before ? runs_copy(before->locked) : runs_new(),
                   .idle = before ? runs_copy(before->idle) : runs_new(),
                   .dropped = before ? runs_copy(before->dropped) : runs_new()};
  Terms terms = terms_of_job(plan->job);
  state->score = score_of(state->problem, &terms, plan->runs);
  for (guint r = 0; r < plan->runs->len; r++) {
    runs_remove(state->idle, runs_at(plan->runs, r)->id);
    runs_remove(state->dropped, runs_at(plan->runs, r)->id);
  }
  if (before && state->score.unmet == 0 && !same_patterns(plan->runs, before->plan->runs))
    *pruning->failed |= !refit_update_duals(state->problem, plan->runs, plan->duals);
  g_ptr_array_set_size(pruning->history, before ? (int)++pruning->now : 0);
  g_ptr_array_add(pruning->history, state);
  return state;
}

Search state_search(const Pruning *pruning, const Problem *problem, int64_t work) {
  Effort effort = effort_endless();
  effort.allowed = work;
  Search search = search_start(problem, terms_of_job(problem->job), pruning_plan(pruning)->runs,
                               effort, (guint32)problem->job->rules.seed);
  search.failed = pruning->failed;
  return search;
}

bool pruning_take_failure(Pruning *pruning) {
  bool failed = *pruning->failed;
  pruning->has_failed |= failed;
  *pruning->failed = false;
  return failed;
}

Guide *state_guide(const Pruning *pruning, const Problem *problem) {
  const Runs *runs = pruning_plan(pruning)->runs;
  const State *start = pruning->history->pdata[0];
  g_autoptr(GPtrArray) patterns = g_ptr_array_new();
  for (guint r = 0; r < runs->len; r++)
    g_ptr_array_add(patterns, runs_at(runs, r)->pattern);
  for (guint r = 0; r < start->plan->runs->len && state_now(pruning)->setting == 0; r++)
    g_ptr_array_add(patterns, runs_at(start->plan->runs, r)->pattern);
  /* A pruned plan's duals are those of its few patterns, which say little about any others. */
  g_autofree double *values = g_new(double, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] = start->plan->parent ? problem->demands[i].worth : start->plan->duals[i];
  return guide_new(problem, values, NULL, patterns, state_now(pruning)->locked);
}

Runs *state_in_play(const State *state, int without) {
  Runs *runs = runs_copy(state->plan->runs);
  for (guint r = 0; r < state->idle->len; r++)
    runs_append(runs, runs_at(state->idle, r)->pattern, 0, runs_at(state->idle, r)->id);
  runs_remove(runs, without);
  return runs;
}

void runs_remove(Runs *runs, int id) {
  const Run *run = runs_find(runs, id);
  if (run)
    g_array_remove_index(runs, (guint)(run - runs_at(runs, 0)));
}

bool runs_include(const Runs *runs, const Runs *wanted) {
  guint kept = 0;
  for (guint r = 0; r < runs->len; r++)
    for (guint l = 0; l < wanted->len; l++)
      kept += pattern_alike(runs_at(runs, r)->pattern, runs_at(wanted, l)->pattern) &&
              runs_at(runs, r)->amount == runs_at(wanted, l)->amount;
  return kept == wanted->len;
}

const Plan *pruning_plan(const Pruning *pruning) { return state_now(pruning)->plan; }

const Plan *pruning_start(const Pruning *pruning) {
  return ((State *)pruning->history->pdata[0])->plan;
}

int pruning_version(const Pruning *pruning) { return state_now(pruning)->version; }

int pruning_setting(const Pruning *pruning) { return state_now(pruning)->setting; }

int64_t pruning_missing(const Pruning *pruning, int order) {
  const State *state = state_now(pruning);
  int64_t missing = pruning_is_whole(pruning) ? 0 : state->problem->demands[order].min;
  for (guint r = 0; r < state->plan->runs->len && missing > 0; r++) {
    const Run *run = runs_at(state->plan->runs, r);
    missing -= content_pieces(state->plan->job,
                              (Content){order, pattern_count(run->pattern, order)}, run->amount);
  }
  return MAX(0, missing);
}

bool pruning_is_whole(const Pruning *pruning) { return state_now(pruning)->score.unmet == 0; }

bool pruning_is_locked(const Pruning *pruning, int id) {
  return runs_find(state_now(pruning)->locked, id) != NULL;
}

const Runs *pruning_idle(const Pruning *pruning) { return state_now(pruning)->idle; }

static bool any_other_makes(const Runs *runs, int id, int order) {
  for (guint r = 0; r < runs->len; r++)
    if (runs_at(runs, r)->id != id && pattern_count(runs_at(runs, r)->pattern, order) > 0)
      return true;
  return false;
}

int pruning_sole_order(const Pruning *pruning, int id) {
  const State *state = state_now(pruning);
  const Run *run = runs_find(state->plan->runs, id);
  for (int k = 0; run && k < run->pattern->n_contents; k++) {
    int order = run->pattern->contents[k].order;
    if (state->problem->demands[order].min > 0 && !any_other_makes(state->plan->runs, id, order) &&
        !any_other_makes(state->idle, id, order))
      return order;
  }
  return -1;
}
