#include "lp/master/pricing.h"

#include <math.h>

enum { MOST_SEEDS = 3000 };

typedef struct {
  Request request;
  Item *items;
  double *to_beat;
} Enquiry;

static void enquiry_clear(Enquiry *enquiry) {
  g_free(enquiry->items);
  g_free(enquiry->to_beat);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Enquiry, enquiry_clear)

static Enquiry enquiry_for(const Problem *problem, const Master *master, int group,
                           const double *values, const double *prices, Effort *effort) {
  int first = problem_group_start(problem, group), end = problem->group_ends[group], n = 0;
  Item *items = g_new(Item, end - first + 1);
  double *to_beat = g_new(double, problem->n_stocks + 1);
  for (int at = first; at < end; at++) {
    int i = problem->by_group[at];
    const Residual *residual = master_residual(master, i);
    if (problem->needs_padding
            ? residual->room > 0
            : values[i] > 0 && (residual->credit > 0 ? residual->room : residual->wanted) > 0)
      items[n++] = (Item){i, values[i] * problem->demands[i].rate, residual->limit};
  }
  for (int s = 0; s < problem->n_stocks; s++)
    to_beat[s] = problem_serves(problem, group, s) ? prices[s] : INFINITY;
  Request request = {
      .job = problem->job, .items = items, .n_items = n, .to_beat = to_beat, .effort = effort};
  return (Enquiry){request, items, to_beat};
}

void pricing_find(const Problem *problem, const Master *master, const double *values, Depth depth,
                  bool thorough, Effort *effort, GPtrArray *patterns, double *bounds) {
  g_autofree double *prices = g_new(double, problem->n_stocks + 1);
  g_autofree double *limits = g_new(double, problem->n_stocks + 1);
  for (int s = 0; s < problem->n_stocks; s++) {
    prices[s] = master_prices(master)[s] + 3e-7 * problem->cost_scale;
    if (bounds)
      bounds[s] = 0;
  }
  for (int group = 0; group < problem->job->n_groups; group++) {
    g_auto(Enquiry) enquiry = enquiry_for(problem, master, group, values, prices, effort);
    if (enquiry.request.n_items == 0)
      continue;
    enquiry.request.depth = depth;
    enquiry.request.thorough = thorough;
    enquiry.request.most = 6 + enquiry.request.n_items / (problem->divisible ? 3 : 8);
    problem->generator->price(&enquiry.request, patterns, bounds ? limits : NULL);
    for (int s = 0; bounds && s < problem->n_stocks; s++)
      if (problem_serves(problem, group, s))
        bounds[s] = MAX(bounds[s], limits[s]);
  }
}

void pricing_seed(const Problem *problem, Master *master, Effort *effort) {
  g_autofree double *values = g_new(double, problem->n_orders + 1);
  g_autofree double *prices = g_new(double, problem->n_stocks + 1);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] = problem->demands[i].worth;
  /* So low that every pattern passes, and yet in the order of the costs. Very dear stock stays out
   * until pricing asks for it, since GLPK widens its tolerances with the greatest cost. */
  for (int s = 0; s < problem->n_stocks; s++)
    prices[s] =
        problem->costs[s] > 100 * problem->cost_scale ? INFINITY : 1e-12 * problem->costs[s];
  g_autoptr(GPtrArray) patterns = patterns_new();
  for (int group = 0; group < problem->job->n_groups; group++) {
    g_auto(Enquiry) enquiry = enquiry_for(problem, master, group, values, prices, effort);
    enquiry.request.most = MOST_SEEDS;
    problem->generator->seed(&enquiry.request, patterns);
  }
  for (guint p = 0; p < patterns->len; p++)
    master_add(master, patterns->pdata[p]);
}
