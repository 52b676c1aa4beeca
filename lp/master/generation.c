/* Gilmore and Gomory's column generation, with the duals smoothed as Wentges proposed: pricing is
 * done between the LP's duals and the centre, the values that gave the best estimate so far of the
 * optimum from below. When that finds nothing for the LP, the point moves towards the duals. */
#include "lp/master/generation.h"

#include <math.h>

#include "lp/master/pricing.h"
#include "lp/problem/bound.h"

/* The weight of the centre in the first try. */
static const double SMOOTHING = 0.8;

/* Pricing that takes less than this goes deeper even where nothing asks for it. */
#define CHEAP_PRICING (WORK_MILLISECOND / 4)

typedef struct {
  Search *search;
  Master *master;
  Generation *generation;
  double *values;
  double estimate; /* from below, as far as this depth can see */

} State;

/* Lagrange's estimate from the best patterns found, with the values scaled until none of them
 * gains. Returns the scale through `scale`. */
static double estimate_from(const State *state, const GPtrArray *patterns, double *scale) {
  const Problem *problem = state->search->problem;

  *scale = 1;
  for (guint p = 0; p < patterns->len; p++) {
    const Pattern *pattern = patterns->pdata[p];
    *scale = MIN(*scale, master_price(state->master, pattern) /
                             master_worth(state->master, pattern, state->values));
  }
  double estimate = 0;
  for (int i = 0; i < problem->n_orders; i++) {
    const Residual *residual = master_residual(state->master, i);
    double value = *scale * state->values[i];
    estimate += value * residual->firm +
                MIN(value, problem->demands[i].charge) * (residual->wanted - residual->firm) -
                MAX(0, residual->credit - value) * (residual->room - residual->wanted);
  }
  return estimate - master_scarcity(state->master);
}

/* Prices once, `weight` of the way to the centre. Returns how many patterns the master took. */
static int price_at(State *state, double weight) {
  Search *search = state->search;
  const Problem *problem = search->problem;
  Generation *generation = state->generation;
  const double *duals = master_duals(state->master);
  double least = problem->needs_padding && !generation->proving ? -INFINITY : 0;
  for (int i = 0; i < problem->n_orders; i++)
    state->values[i] = (1 - weight) * MAX(least, duals[i]) +
                       (generation->centre ? weight * generation->centre[i] : 0);
  bool proving =
      generation->proving && generation->depth >= problem->generator->complete_depth(problem->job);
  g_autofree double *bounds = proving ? g_new(double, problem->n_stocks + 1) : NULL;
  g_autoptr(GPtrArray) patterns = patterns_new();
  int64_t before = search->effort.spent;
  pricing_find(problem, state->master, state->values, generation->depth, &search->effort, patterns,
               bounds);
  generation->work = search->effort.spent - before;
  if (proving)
    search_raise_bound(search, bound_by_prices(problem, state->values, bounds,
                                               &(Prices){master_prices(state->master),
                                                         master_cut_offs(state->master),
                                                         master_scarcity(state->master)}));
  double scale = 1, estimate = estimate_from(state, patterns, &scale);
  if (estimate > state->estimate && !master_has_floor(state->master) && !search_over(search)) {
    state->estimate = estimate;
    for (int i = 0; generation->centre && i < problem->n_orders; i++)
      generation->centre[i] = scale * state->values[i];
  }
  int taken = 0;
  for (guint p = 0; p < patterns->len; p++)
    taken += master_would_gain(state->master, patterns->pdata[p]) &&
             master_add(state->master, patterns->pdata[p]);
  return taken;
}

static bool has_converged(const State *state, double cost) {
  return cost - state->estimate <= state->generation->tolerance ||
         state->estimate > state->generation->hopeless;
}

/* Returns whether the master has new patterns. */
static bool find_columns(State *state) {
  Generation *generation = state->generation;
  double cost = master_objective(state->master);
  for (int misses = 0; !search_over(state->search); misses++) {
    bool smooths = generation->centre && search_uses(state->search, HEURISTIC_SMOOTHING);
    double weight = smooths ? MAX(0, 1 - (1 << misses) * (1 - SMOOTHING)) : 0;
    if (!has_converged(state, cost)) {
      if (price_at(state, weight) > 0)
        return true;
      if (weight > 0)
        continue;
    }
    double enough = generation->proving ? search_best(state->search)->bound : generation->enough;
    if (generation->depth < generation->deepest &&
        (cost > enough || generation->depth < DEPTH_FAIR || generation->work <= CHEAP_PRICING))
      generation->depth++;
    else
      break;
    state->estimate = -INFINITY;
    misses = -1;
  }
  return false;
}

bool generate_columns(Search *search, Master *master, Generation *generation) {
  g_autofree double *values = g_new0(double, search->problem->n_orders + 1);
  State state = {search, master, generation, values, -INFINITY};
  int64_t started = g_get_monotonic_time();
  double time_allowed = generation->clock_share * (double)(search->effort.deadline - started);
  for (;;) {
    /* The LP is always seen through, so that its solution is there to be used. */
    int64_t allowed = search->effort.allowed;
    search->effort.allowed = WORK_ENDLESS;
    bool solved = master_solve(master, &search->effort);
    search->effort.allowed = allowed;
    if (!solved || search_over(search))
      return solved;
    if (generation->clock_share > 0 && (double)(g_get_monotonic_time() - started) > time_allowed)
      return search->effort.hurried = true;
    if (master_refresh(master, &search->effort) == 0 && !find_columns(&state))
      return true;
  }
}
