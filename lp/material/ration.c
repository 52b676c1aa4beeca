#include "lp/material/ration.h"

#include <math.h>

enum { DRAWS = 200 };

/* Moves a few sizes by chance, and lets one size take up the money that is left. Returns the cost.
 */
static double draw(Search *search, const Tally *tally, const double *used, double most,
                   int64_t *sheets) {
  const Problem *problem = search->problem;
  int last = search_pick(search, problem->n_stocks);
  double reach = pow(12, search_chance(search)), cost = 0;
  for (int s = 0; s < problem->n_stocks; s++) {
    double wanted = floor(used[s] + search_chance(search));
    if (search_pick(search, problem->n_stocks) < 3)
      wanted += round(reach * (search_chance(search) - search_chance(search)));
    sheets[s] = s == last ? 0 : MIN(tally_on_hand(tally, problem, s), (int64_t)MAX(0, wanted));
    cost += problem_run_cost(problem, s, sheets[s]);
  }
  if (cost < most) {
    double affordable = floor((most - cost) / problem->costs[last]);
    sheets[last] = (int64_t)MIN(affordable, (double)tally_on_hand(tally, problem, last));
    cost += problem_run_cost(problem, last, sheets[last]);
  }
  return cost;
}

bool ration_stock(Search *search, const Master *master, double most, Tally *tally) {
  const Problem *problem = search->problem;
  g_autofree double *used = g_new0(double, problem->n_stocks);
  g_autofree int64_t *sheets = g_new0(int64_t, problem->n_stocks);
  double least = 0;
  for (int column = 0; column < master_size(master); column++) {
    int stock = master_pattern(master, column)->stock;
    used[stock] += master_value(master, column);
    least += master_value(master, column) * problem->costs[stock];
  }
  for (int tries = 0; tries < DRAWS && master_objective(master) <= most; tries++) {
    double cost = draw(search, tally, used, most, sheets);
    search->effort.spent += 100 * problem->n_stocks;
    if (cost > most || cost < least * (1 - 1e-9))
      continue;
    for (int s = 0; s < problem->n_stocks; s++)
      tally->drawn[s] = problem->job->stocks[s].available - sheets[s];
    return true;
  }
  return false;
}
