#include "lp/master/pricing.h"

#include <math.h>

#include "lp/problem/request.h"

enum { MOST_SEEDS = 3000, FEWEST_PRICED = 6 };

/* No seeds are made for stock that costs so many cost scales: it is only a last resort, and
 * GLPK's tolerances grow with the greatest cost. */
enum { PROHIBITIVE = 100 };

static void add_residuals(Pricing *pricing, const Master *master, int group, const double *values) {
  EACH_OF_GROUP (order, pricing->problem, group) {
    const Residual *residual = master_residual(master, *order);
    double useful = residual->credit > 0 ? residual->room : residual->wanted;
    if (pricing->problem->needs_padding ? residual->room > 0 : values[*order] > 0 && useful > 0)
      pricing_add_up_to(pricing, *order, values[*order], residual->limit, residual->most);
  }
}

void pricing_find(const Problem *problem, const Master *master, const double *values, Depth depth,
                  Effort *effort, GPtrArray *patterns, double *bounds) {
  g_autofree double *limits = g_new(double, problem->n_stocks + 1);
  for (int s = 0; bounds && s < problem->n_stocks; s++)
    bounds[s] = 0;
  for (int group = 0; group < problem->job->n_groups; group++) {
    g_auto(Pricing) pricing = pricing_start(problem, group, 0, depth, FEWEST_PRICED, effort);
    for (int s = 0; s < problem->n_stocks; s++)
      pricing.to_beat[s] += master_prices(master)[s] + LEAST_GAIN * problem->cost_scale;
    add_residuals(&pricing, master, group, values);
    if (pricing.request.n_items == 0)
      continue;

    pricing.request.cut_offs = master_cut_offs(master);
    pricing.request.most += pricing.request.n_items / problem->tuning->items_a_column;
    problem->generator->price(&pricing.request, patterns, bounds ? limits : NULL);
    for (int s = 0; bounds && s < problem->n_stocks; s++)
      if (problem_serves(problem, group, s))
        bounds[s] = MAX(bounds[s], limits[s]);
  }
}

void pricing_seed(const Problem *problem, Master *master, Effort *effort) {
  g_autofree double *values = g_new(double, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] = problem->demands[i].worth;
  g_autoptr(GPtrArray) patterns = patterns_new();
  for (int group = 0; group < problem->job->n_groups; group++) {
    g_auto(Pricing) pricing =
        pricing_start(problem, group, ANY_WORTH, DEPTH_INSTANT, MOST_SEEDS, effort);
    for (int s = 0; s < problem->n_stocks; s++)
      if (problem_usual_cost(problem, s) > PROHIBITIVE * problem->cost_scale)
        pricing.to_beat[s] = INFINITY;
    add_residuals(&pricing, master, group, values);
    problem->generator->seed(&pricing.request, patterns);
  }
  for (guint p = 0; p < patterns->len; p++)
    master_add(master, patterns->pdata[p]);
}
