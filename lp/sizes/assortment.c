#include "lp/sizes/assortment.h"

#include <math.h>

#include "lp/problem/bound.h"
#include "model/plant/fit.h"

/* The share of its cost to within which each LP is solved. */
static const double LP_GAP = 2e-4;

struct Assortment {
  Problem *problem;
  Search search;
  Master *master;
  Effort *effort;
  double *centre;
  double cost; /* with all the stock, or near it */
  bool solved; /* the last question */
};

/* The search counts its work on a copy of the caller's effort. */
static void take_effort(Assortment *assortment) { assortment->search.effort = *assortment->effort; }
static void give_effort(Assortment *assortment) { *assortment->effort = assortment->search.effort; }

Assortment *assortment_new(Job *job, Effort *effort) {
  Assortment *assortment = g_new0(Assortment, 1);
  Problem *problem = assortment->problem = problem_new(job);
  problem->has_quotas = true;
  g_autoptr(Runs) none = runs_new();
  assortment->effort = effort;
  assortment->search = search_start(problem, (Terms){0}, none, *effort, 1);
  assortment->master = master_new(problem, NULL);
  assortment->cost = bound_by_area(problem);
  search_raise_bound(&assortment->search, assortment->cost);
  g_autoptr(Root) root =
      root_solve(&assortment->search, assortment->master, (effort->allowed - effort->spent) / 4);
  assortment->centre = root ? g_steal_pointer(&root->centre) : NULL;
  give_effort(assortment);
  return assortment;
}

void assortment_free(Assortment *assortment) {
  master_free(assortment->master);
  search_clear(&assortment->search);
  problem_free(assortment->problem);
  g_free(assortment->centre);
  g_free(assortment);
}

double assortment_bound(const Assortment *assortment) {
  return search_best(&assortment->search)->bound;
}

bool assortment_runs_alone(const Assortment *assortment, int order, const bool *open) {
  const Job *job = assortment->problem->job;
  for (int s = 0; s < job->n_stocks; s++)
    if ((!open || open[s]) && job_fits(job, order, s) &&
        assortment->problem->form->count_alone(job, order, s) > 0)
      return true;
  return false;
}

/* With each order on its own: a rough stand-in for an LP that there is no time for. */
static double cost_alone(const Problem *problem, const bool *open) {
  const Job *job = problem->job;
  double cost = 0;
  for (int i = 0; i < job->n_orders; i++) {
    double least = problem->demands[i].penalty;
    for (int s = 0; s < job->n_stocks; s++) {
      int64_t count = open[s] && job_fits(job, i, s) ? problem->form->count_alone(job, i, s) : 0;
      if (count > 0)
        least = MIN(least, job_stock_cost(job, s, job_pitch(job, i)) / (double)count);
    }
    cost += least * (double)job->orders[i].min;
  }
  return cost;
}

double assortment_cost(Assortment *assortment, const bool *open) {
  const Problem *problem = assortment->problem;
  g_auto(Tally) tally = tally_of(problem, NULL);
  for (int s = 0; s < problem->n_stocks; s++)
    if (!open[s])
      tally_leave(&tally, problem, s, 0);
  master_aim(
      assortment->master, &tally,
      (Goal){.capped = problem->needs_padding, .limited = problem->form->amounts == AMOUNTS_WHOLE});
  g_autofree double *centre =
      assortment->centre ? g_memdup2(assortment->centre, (size_t)problem->n_orders * sizeof(double))
                         : NULL;
  Depth depth = problem_fair_depth(problem);
  Generation generation = {depth, depth, LP_GAP * assortment->cost, .hopeless = INFINITY,
                           .centre = centre};
  take_effort(assortment);
  assortment->solved = generate_columns(&assortment->search, assortment->master, &generation);
  give_effort(assortment);
  return assortment->solved ? master_objective(assortment->master) : cost_alone(problem, open);
}

bool assortment_is_solved(const Assortment *assortment) { return assortment->solved; }

int64_t assortment_use(const Assortment *assortment, int stock) {
  double units = 0;
  for (int column = 0; column < master_size(assortment->master); column++)
    if (master_pattern(assortment->master, column)->stock == stock)
      units += master_value(assortment->master, column);
  return (int64_t)ceil(MAX(0, units - INTEGRALITY) * assortment->problem->unit);
}
