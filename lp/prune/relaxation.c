#include "lp/prune/relaxation.h"

#include <math.h>

#include "lp/prune/refit.h"
#include "lp/prune/rules.h"

/* An order is in the way if its dual value is this share of its penalty. */
static const double IN_THE_WAY = 0.02;

enum { ORDERS_TRIED = 5, MOST_FOR_A_RUN = 2 };

/* More than this is no longer a tolerance. */
#define MOST_OVER (SHARE_WHOLE / 2)
#define MOST_UNDER (SHARE_WHOLE / 5)
#define ONE_PERCENT (SHARE_WHOLE / 100)

typedef struct {
  const Pruning *pruning;
  Refit request;
  Effort *effort;
} Trial;

/* What each order gets when the run is dropped under these changes, or NULL if orders stay unmet.
 * When `sparing`, the LP uses as little of the changes as it can. */
static int64_t *try_changes(const Trial *trial, const ToleranceChange *changes, int n,
                            bool sparing) {
  g_autoptr(Job) job = job_with_tolerances(pruning_plan(trial->pruning)->job, changes, n);
  g_autoptr(Problem) problem = state_problem(trial->pruning, job);
  for (int i = 0; sparing && i < problem->n_orders; i++)
    problem->demands[i].credit = 0;
  for (const ToleranceChange *change = changes; sparing && change < changes + n; change++) {
    Demand *demand = &problem->demands[change->order];
    *(change->over ? &demand->credit : &demand->charge) = (change->over ? -10 : 10) * demand->worth;
  }
  g_auto(Search) search =
      state_search(trial->pruning, problem, trial->effort->allowed - trial->effort->spent);
  Refit request = trial->request;
  request.credit = sparing;
  g_autoptr(Runs) runs = refit(&search, &request);
  trial->effort->spent += search.effort.spent + 1000 * (int64_t)problem->n_orders;
  return score_of(problem, &search.terms, runs).unmet > 0 ? NULL : tally_of(problem, runs).made;
}

/* Keeps the changes that were used, each at the whole percent that it took. */
static bool narrow(const Job *job, const ToleranceChange *changes, int n, const int64_t *made,
                   Relaxation *relaxation) {
  for (const ToleranceChange *change = changes; change < changes + n; change++) {
    const Order *order = &job->orders[change->order];
    int64_t pieces = made[change->order];
    if (change->over ? pieces <= order->max : pieces >= order->min)
      continue;
    if (relaxation->n_changes == MOST_CHANGES)
      return false;
    int64_t off = change->over ? pieces - order->quantity : order->quantity - pieces;
    relaxation->changes[relaxation->n_changes++] = (ToleranceChange){
        change->order, change->over, divide_up(100 * MAX(0, off), order->quantity) * ONE_PERCENT};
  }
  return relaxation->n_changes > 0;
}

static bool find_relaxation(const Trial *trial, const ToleranceChange *changes, int n,
                            Relaxation *relaxation) {
  g_autofree int64_t *made = try_changes(trial, changes, n, true);
  if (!made || !narrow(pruning_plan(trial->pruning)->job, changes, n, made, relaxation))
    return false;
  g_autofree int64_t *confirmed =
      try_changes(trial, relaxation->changes, relaxation->n_changes, false);
  return confirmed != NULL;
}

typedef struct {
  ToleranceChange change;
  double weight; /* what one percent more takes off the shortfall */
} Lead;

static int by_weight(const void *a, const void *b) {
  double first = ((const Lead *)a)->weight, second = ((const Lead *)b)->weight;
  return (first < second) - (first > second);
}

static GArray *find_leads(const Trial *trial) {
  const Problem *problem = state_now(trial->pruning)->problem;
  g_auto(Search) search = state_search(trial->pruning, problem, WORK_ENDLESS);
  g_autofree double *duals = refit_shortfall_duals(&search, &trial->request);
  trial->effort->spent += search.effort.spent;
  GArray *leads = g_array_new(FALSE, FALSE, sizeof(Lead));
  for (int i = 0; i < problem->n_orders; i++) {
    /* Where only whole sheets are in the way, the run's own orders are the ones to ask. */
    double dual =
        duals ? duals[i] : pattern_count(trial->request.touched, i) * problem->demands[i].penalty;
    Lead lead = {{i, dual < 0, dual < 0 ? MOST_OVER : MOST_UNDER},
                 fabs(dual) * (double)problem->job->orders[i].quantity};
    if (fabs(dual) > IN_THE_WAY * problem->demands[i].penalty && lead.weight > 0)
      g_array_append_val(leads, lead);
  }
  g_array_sort(leads, by_weight);
  return leads;
}

void relaxations_find(const Pruning *pruning, const Run *run, Effort *effort, GArray *relaxations) {
  const State *state = state_now(pruning);
  const Job *job = state->plan->job;
  g_autoptr(Runs) in_play = state_in_play(state, run->id);
  Trial trial = {pruning, {in_play, state->locked, run->pattern, true, false}, effort};
  g_autoptr(GArray) leads = find_leads(&trial);
  guint before = relaxations->len;
  for (guint l = 0; l < MIN(leads->len, ORDERS_TRIED) &&
                    relaxations->len - before < MOST_FOR_A_RUN && !effort_over(effort);
       l++) {
    Relaxation relaxation = {.run = run->id};
    if (find_relaxation(&trial, &g_array_index(leads, Lead, l).change, 1, &relaxation))
      g_array_append_val(relaxations, relaxation);
  }
  if (relaxations->len > before || effort_over(effort))
    return;
  /* No one order will do: let them all run over, and see which have to. */
  g_autofree ToleranceChange *all = g_new(ToleranceChange, job->n_orders);
  int n = 0;
  for (int i = 0; i < job->n_orders; i++)
    if (job->orders[i].max < share_floor(job->orders[i].quantity, SHARE_WHOLE + MOST_OVER))
      all[n++] = (ToleranceChange){i, true, MOST_OVER};
  Relaxation relaxation = {.run = run->id};
  if (find_relaxation(&trial, all, n, &relaxation))
    g_array_append_val(relaxations, relaxation);
}
