#include "lp/prune/scout.h"

#include "lp/master/simplex.h"
#include "model/rule_values.h"
#include "model/settle.h"

/* The work before advice is given: no less and no more than these, by the orders of the largest
 * part; and at most this share of the time limit. */
#define LEAST_FOR_ADVICE (290 * WORK_MILLISECOND)
#define MOST_FOR_ADVICE (1000 * WORK_MILLISECOND)
#define WORK_AN_ORDER (2 * WORK_MILLISECOND)
static const double ADVICE_SHARE = 0.12;

static void stop(Scout *scout) {
  scout->stopped = true;
  g_clear_pointer(&scout->thread, g_thread_join);
  scout->stopped = false;
}

void scout_free(Scout *scout) {
  stop(scout);
  tracer_free(scout->tracer);
  g_ptr_array_unref(scout->team.parts);
  g_ptr_array_unref(scout->present);
  job_unref(scout->job);
  g_free(scout->part_of);
  g_free(scout);
}

static Scout *scout_new(const Pruning *pruning) {
  const State *state = state_now(pruning);
  Scout *scout = g_new0(Scout, 1);
  Job *job = scout->job = job_copy(state->problem->job);
  job->rules.max_setups = 0;
  scout->setting = state->setting;
  scout->version = -1;
  scout->control = (Control){.interrupted = &scout->stopped, .no_clock = true};
  scout->team = team_for(job, parts_of_job(job, NULL, false), &scout->control);
  scout->present = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  scout->part_of = memset(g_new(int, job->n_orders + 1), -1, (size_t)job->n_orders * sizeof(int));
  for (guint p = 0; p < scout->team.parts->len; p++) {
    Part *part = team_part(&scout->team, p);
    for (int i = 0; i < part->problem->n_orders; i++)
      scout->part_of[part->orders[i]] = (int)p;
    state_furnish(pruning, part);
  }
  scout->tracer = tracer_new(&scout->team, terms_of_job(job));
  return scout;
}

/* Puts a plan from the dialogue on the frontiers, if it keeps to the rules and locks now in force.
 */
static void offer(Scout *scout, const State *now, const Plan *plan) {
  if (!runs_include(plan->runs, now->locked) ||
      !rules_shape_alike(&plan->job->rules, &now->plan->job->rules))
    return;
  for (guint p = 0; p < scout->team.parts->len; p++) {
    g_autoptr(Runs) own = part_runs_of(team_part(&scout->team, p), scout->job, plan->runs);
    tracer_offer(scout->tracer, p, own);
  }
}

Scout *scout_of(Pruning *pruning) {
  const State *state = state_now(pruning);
  if (pruning->scout && pruning->scout->setting != state->setting)
    g_clear_pointer(&pruning->scout, scout_free);
  if (!pruning->scout) {
    g_clear_pointer(&pruning->frontier, g_ptr_array_unref);
    pruning->traced_setting = -1;
    pruning->frontier_cut_short = false;
    pruning->scout = scout_new(pruning);
  }
  Scout *scout = pruning->scout;
  if (scout->version == state->version)
    return scout;
  stop(scout);
  /* Enough to go back to, without a long wait on a large job. */
  enum { MOST_OFFERED = 30 };
  for (guint h = 0; h < pruning->history->len; h++) {
    const State *past = pruning->history->pdata[h];
    if (past != state && past->version >= scout->offered &&
        (h == 0 || h + MOST_OFFERED >= pruning->history->len))
      offer(scout, state, past->plan);
  }
  g_ptr_array_set_size(scout->present, 0);
  for (guint p = 0; p < scout->team.parts->len; p++) {
    g_ptr_array_add(scout->present,
                    part_runs_of(team_part(&scout->team, p), scout->job, state->plan->runs));
    tracer_stand_at(scout->tracer, p, scout->present->pdata[p]);
  }
  scout->version = state->version;
  scout->offered = pruning->versions;
  return scout;
}

Runs *scout_join(const Pruning *pruning, int part, const Runs *own) {
  Runs *runs = runs_new();
  EACH_RUN (run, pruning_plan(pruning)->runs)
    if (scout_part_of(pruning->scout, run->pattern) != part)
      runs_append(runs, run->pattern, run->amount, run->id);
  part_give_runs(scout_part(pruning->scout, part), own, runs);
  return runs;
}

Search scout_search(const Scout *scout, int part, int64_t work) {
  const Problem *problem = scout_part(scout, part)->problem;
  Effort effort = effort_endless();
  effort.allowed = work;
  return search_start(problem, terms_of_job(problem->job), scout->present->pdata[part], effort,
                      (guint32)scout->job->rules.seed);
}

int64_t scout_work(const Scout *scout, Range range) {
  int64_t whole = control_allowance(&scout->control, scout->job).work;
  int orders = scout->team.parts->len > 0 ? scout_part(scout, 0)->problem->n_orders : 0;
  return range == RANGE_WHOLE
             ? whole
             : MIN((int64_t)(ADVICE_SHARE * (double)whole),
                   CLAMP(orders * WORK_AN_ORDER, LEAST_FOR_ADVICE, MOST_FOR_ADVICE));
}

static bool trace(Scout *scout, Range range, int part, int64_t work) {
  Team *team = &scout->team;
  Allowance allowance = {work, control_allowance(team->control, scout->job).deadline};
  team->cut_short = false;
  while (tracer_pass(scout->tracer, range, part, allowance))
    continue;
  if (team->lp_failed)
    scout->failed = true;
  team->lp_failed = false;
  return !team->cut_short;
}

bool scout_trace(Scout *scout, Range range, int part, int64_t work, const Control *control) {
  if (part == ALL_PARTS && tracer_is_done(scout->tracer, range, work))
    return true;
  stop(scout);
  scout->control.started = g_get_monotonic_time();
  scout->team.control = control ? control : &scout->control;
  scout->team.threads = team_for(scout->job, NULL, NULL).threads;
  bool whole = trace(scout, range, part, work);
  scout->team.control = &scout->control;
  return whole;
}

/* What the thread does, in turn, with how many times its work before an answer. */
static const struct {
  Range range;
  int times;
} ERRANDS[] = {{RANGE_NEXT, 1}, {RANGE_TRADE, 1}, {RANGE_WHOLE, 1}, {RANGE_NEXT, 6}};

static void *run_errands(void *data) {
  Scout *scout = data;
  for (size_t e = 0; e < G_N_ELEMENTS(ERRANDS) && !scout->stopped; e++)
    trace(scout, ERRANDS[e].range, ALL_PARTS,
          ERRANDS[e].times * scout_work(scout, ERRANDS[e].range));
  simplex_leave_thread();
  scout->busy = false;
  return NULL;
}

void pruning_search_on(Pruning *pruning) {
  Scout *scout = pruning_is_whole(pruning) && simplex_allows_threads() ? scout_of(pruning) : NULL;
  if (!scout || scout->thread)
    return;
  scout->control.started = g_get_monotonic_time();
  scout->team.threads =
      MAX(1, team_for(scout->job, NULL, NULL).threads - 1); /* one is left for the replies */
  scout->busy = true;
  scout->thread = g_thread_new("scout", run_errands, scout);
}

bool pruning_is_searching(const Pruning *pruning) { return pruning->scout && pruning->scout->busy; }

bool pruning_search_has_failed(const Pruning *pruning) {
  return pruning->has_failed || (pruning->scout && pruning->scout->failed);
}

void pruning_read_on(Pruning *pruning) {
  Scout *scout = scout_of(pruning);
  state_now(pruning)->read =
      scout_trace(scout, RANGE_NEXT, ALL_PARTS, scout_work(scout, RANGE_NEXT), NULL);
}
