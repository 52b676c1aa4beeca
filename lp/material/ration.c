#include "lp/material/ration.h"

#include <math.h>

enum { DRAWS = 400 };

struct Rationing {
  Search *search;
  double *used;     /* by the LP, of each stock */
  int64_t *on_hand; /* before any ration */
  GArray *cuts;     /* each is a price for every stock, then what the pieces are worth */
};

Rationing *rationing_new(Search *search, const Master *master, const Tally *tally) {
  const Problem *problem = search->problem;
  Rationing *rationing = g_new(Rationing, 1);
  *rationing =
      (Rationing){search, g_new0(double, problem->n_stocks), g_new(int64_t, problem->n_stocks),
                  g_array_new(FALSE, FALSE, sizeof(double))};
  for (int s = 0; s < problem->n_stocks; s++)
    rationing->on_hand[s] = tally_on_hand(tally, problem, s);
  double least = 0;
  for (int column = 0; column < master_size(master); column++) {
    int stock = master_pattern(master, column)->stock;
    rationing->used[stock] += master_value(master, column);
    least += master_value(master, column) * problem->costs[stock];
  }
  g_array_append_vals(rationing->cuts, problem->costs, (guint)problem->n_stocks);
  g_array_append_val(rationing->cuts, least);
  return rationing;
}

void rationing_free(Rationing *rationing) {
  g_array_unref(rationing->cuts);
  g_free(rationing->used);
  g_free(rationing->on_hand);
  g_free(rationing);
}

/* Moves a few sizes by chance, and lets one take up the money that is left. Returns the cost. */
static double draw(const Rationing *rationing, double most, int64_t *sheets) {
  Search *search = rationing->search;
  const Problem *problem = search->problem;
  int last = search_pick(search, problem->n_stocks);
  double reach = pow(12, search_chance(search)), cost = 0;
  for (int s = 0; s < problem->n_stocks; s++) {
    double wanted = floor(rationing->used[s] + search_chance(search));
    if (search_pick(search, problem->n_stocks) < 3)
      wanted += round(reach * (search_chance(search) - search_chance(search)));
    sheets[s] = s == last ? 0 : MIN(rationing->on_hand[s], (int64_t)MAX(0, wanted));
    cost += problem_run_cost(problem, s, sheets[s]);
  }
  if (cost < most) {
    double affordable = floor((most - cost) / problem->costs[last]);
    sheets[last] = (int64_t)MIN(affordable, (double)rationing->on_hand[last]);
    cost += problem_run_cost(problem, last, sheets[last]);
  }
  return cost;
}

static bool passes_cuts(const Rationing *rationing, const int64_t *sheets) {
  int n = rationing->search->problem->n_stocks;
  for (guint at = 0; at < rationing->cuts->len; at += (guint)n + 1) {
    const double *prices = &g_array_index(rationing->cuts, double, at);
    double worth = 0;
    for (int s = 0; s < n; s++)
      worth += sheets[s] > 0 ? prices[s] * (double)sheets[s] : 0;
    if (worth < prices[n] * (1 - 1e-9))
      return false;
  }
  return true;
}

bool rationing_draw(Rationing *rationing, double most, Tally *tally) {
  Search *search = rationing->search;
  const Problem *problem = search->problem;
  g_autofree int64_t *sheets = g_new0(int64_t, problem->n_stocks);
  for (int tries = 0; tries < DRAWS; tries++) {
    search->effort.spent += 100 * problem->n_stocks;
    if (draw(rationing, most, sheets) > most || !passes_cuts(rationing, sheets))
      continue;
    for (int s = 0; s < problem->n_stocks; s++)
      tally->drawn[s] = problem->job->stocks[s].available - sheets[s];
    return true;
  }
  return false;
}

void rationing_learn(Rationing *rationing, const Master *master) {
  const Problem *problem = rationing->search->problem;
  const double *prices = master_prices(master);
  double worth = master_objective(master);
  for (int s = 0; s < problem->n_stocks; s++)
    if (prices[s] < INFINITY && master_on_hand(master, s) < INFINITY)
      worth += (prices[s] - problem->costs[s]) * master_on_hand(master, s);
  g_array_append_vals(rationing->cuts, prices, (guint)problem->n_stocks);
  g_array_append_val(rationing->cuts, worth);
}
