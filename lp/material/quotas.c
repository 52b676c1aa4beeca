#include "lp/material/quotas.h"

#include <math.h>

enum { DRAWS = 400 };

struct Quotas {
  Search *search;
  double *used;     /* by the LP, of each stock */
  int64_t *on_hand; /* before any quota */
  GArray *cuts;     /* each is a price for every stock, then what the pieces are worth */
};

Quotas *quotas_new(Search *search, const Master *master, const Tally *tally) {
  const Problem *problem = search->problem;
  g_assert(problem->has_quotas);
  Quotas *quotas = g_new(Quotas, 1);
  *quotas = (Quotas){search, g_new0(double, problem->n_stocks), g_new(int64_t, problem->n_stocks),
                     g_array_new(FALSE, FALSE, sizeof(double))};
  for (int s = 0; s < problem->n_stocks; s++)
    quotas->on_hand[s] = tally_on_hand(tally, problem, s);
  double least = 0;
  for (int column = 0; column < master_size(master); column++) {
    int stock = master_pattern(master, column)->stock;
    quotas->used[stock] += master_value(master, column);
    least += master_value(master, column) * problem->costs[stock];
  }
  g_array_append_vals(quotas->cuts, problem->costs, (guint)problem->n_stocks);
  g_array_append_val(quotas->cuts, least);
  return quotas;
}

void quotas_free(Quotas *quotas) {
  g_array_unref(quotas->cuts);
  g_free(quotas->used);
  g_free(quotas->on_hand);
  g_free(quotas);
}

/* Moves a few sizes by chance, and lets one take up the money that is left. Returns the cost. */
static double draw(const Quotas *quotas, double most, int64_t *sheets) {
  Search *search = quotas->search;
  const Problem *problem = search->problem;
  int last = search_pick(search, problem->n_stocks);
  double reach = pow(12, search_chance(search)), cost = 0;
  for (int s = 0; s < problem->n_stocks; s++) {
    double wanted = floor(quotas->used[s] + search_chance(search));
    if (search_pick(search, problem->n_stocks) < 3)
      wanted += round(reach * (search_chance(search) - search_chance(search)));
    sheets[s] = s == last ? 0 : MIN(quotas->on_hand[s], (int64_t)MAX(0, wanted));
    cost += problem->costs[s] * (double)sheets[s];
  }
  if (cost < most) {
    double affordable = floor((most - cost) / problem->costs[last]);
    sheets[last] = (int64_t)MIN(affordable, (double)quotas->on_hand[last]);
    cost += problem->costs[last] * (double)sheets[last];
  }
  return cost;
}

static bool passes_cuts(const Quotas *quotas, const int64_t *sheets) {
  int n = quotas->search->problem->n_stocks;
  for (guint at = 0; at < quotas->cuts->len; at += (guint)n + 1) {
    const double *prices = &g_array_index(quotas->cuts, double, at);
    double worth = 0;
    for (int s = 0; s < n; s++)
      worth += sheets[s] > 0 ? prices[s] * (double)sheets[s] : 0;
    if (worth < prices[n] * (1 - EPSILON))
      return false;
  }
  return true;
}

bool quotas_draw(Quotas *quotas, double most, Tally *tally) {
  Search *search = quotas->search;
  const Problem *problem = search->problem;
  g_autofree int64_t *sheets = g_new0(int64_t, problem->n_stocks);
  for (int tries = 0; tries < DRAWS; tries++) {
    search->effort.spent += 100 * problem->n_stocks;
    if (draw(quotas, most, sheets) > most || !passes_cuts(quotas, sheets))
      continue;
    for (int s = 0; s < problem->n_stocks; s++)
      tally_leave(tally, problem, s, sheets[s]);
    return true;
  }
  return false;
}

void quotas_learn(Quotas *quotas, const Master *master) {
  double worth = master_objective(master) + master_scarcity(master);
  g_array_append_vals(quotas->cuts, master_prices(master),
                      (guint)quotas->search->problem->n_stocks);
  g_array_append_val(quotas->cuts, worth);
}
