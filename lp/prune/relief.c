#include "lp/prune/relief.h"

#include <math.h>

#include "lp/prune/refit.h"
#include "lp/prune/rules.h"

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

/* What each order gets when the run is dropped under these easings, or NULL if orders stay unmet.
 * When `sparing`, the LP uses as little of the easings as it can. */
static int64_t *try_easings(const Trial *trial, const Easing *easings, int n, bool sparing) {
  g_autoptr(Job) job = job_eased(pruning_plan(trial->pruning)->job, easings, n);
  g_autoptr(Problem) problem = state_problem(trial->pruning, job);
  for (int i = 0; sparing && i < problem->n_orders; i++)
    problem->demands[i].credit = 0;
  for (const Easing *easing = easings; sparing && easing < easings + n; easing++) {
    Demand *demand = &problem->demands[easing->order];
    *(easing->over ? &demand->credit : &demand->charge) = (easing->over ? -10 : 10) * demand->worth;
  }
  g_auto(Search) search =
      state_search(trial->pruning, problem, trial->effort->allowed - trial->effort->spent);
  Refit request = trial->request;
  request.credit = sparing;
  g_autoptr(Runs) runs = refit(&search, &request);
  trial->effort->spent += search.effort.spent + 1000 * (int64_t)problem->n_orders;
  return score_of(problem, &search.terms, runs).unmet > 0 ? NULL : tally_of(problem, runs).made;
}

/* Keeps the easings that were used, each at the whole percent that it took. */
static bool narrow(const Job *job, const Easing *easings, int n, const int64_t *made,
                   Relief *relief) {
  for (const Easing *easing = easings; easing < easings + n; easing++) {
    const Order *order = &job->orders[easing->order];
    int64_t pieces = made[easing->order];
    if (easing->over ? pieces <= order->max : pieces >= order->min)
      continue;
    if (relief->n_easings == MOST_EASINGS)
      return false;
    int64_t off = easing->over ? pieces - order->quantity : order->quantity - pieces;
    relief->easings[relief->n_easings++] = (Easing){
        easing->order, easing->over, divide_up(100 * MAX(0, off), order->quantity) * ONE_PERCENT};
  }
  return relief->n_easings > 0;
}

static bool find_relief(const Trial *trial, const Easing *easings, int n, Relief *relief) {
  g_autofree int64_t *made = try_easings(trial, easings, n, true);
  if (!made || !narrow(pruning_plan(trial->pruning)->job, easings, n, made, relief))
    return false;
  g_autofree int64_t *confirmed = try_easings(trial, relief->easings, relief->n_easings, false);
  return confirmed != NULL;
}

typedef struct {
  Easing easing;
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
    if (fabs(dual) > 0.02 * problem->demands[i].penalty && lead.weight > 0)
      g_array_append_val(leads, lead);
  }
  g_array_sort(leads, by_weight);
  return leads;
}

void relief_find(const Pruning *pruning, const Run *run, Effort *effort, GArray *reliefs) {
  const State *state = state_now(pruning);
  const Job *job = state->plan->job;
  g_autoptr(Runs) in_play = state_in_play(state, run->id);
  Trial trial = {pruning, {in_play, state->locked, run->pattern, true, false}, effort};
  g_autoptr(GArray) leads = find_leads(&trial);
  guint before = reliefs->len;
  for (guint l = 0; l < MIN(leads->len, ORDERS_TRIED) && reliefs->len - before < MOST_FOR_A_RUN &&
                    !effort_over(effort);
       l++) {
    Relief relief = {.run = run->id};
    if (find_relief(&trial, &g_array_index(leads, Lead, l).easing, 1, &relief))
      g_array_append_val(reliefs, relief);
  }
  if (reliefs->len > before || effort_over(effort))
    return;
  /* No one order will do: let them all run over, and see which have to. */
  g_autofree Easing *all = g_new(Easing, job->n_orders);
  int n = 0;
  for (int i = 0; i < job->n_orders; i++)
    if (job->orders[i].max < share_floor(job->orders[i].quantity, SHARE_WHOLE + MOST_OVER))
      all[n++] = (Easing){i, true, MOST_OVER};
  Relief relief = {.run = run->id};
  if (find_relief(&trial, all, n, &relief))
    g_array_append_val(reliefs, relief);
}
