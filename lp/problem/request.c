#include "lp/problem/request.h"

#include <math.h>

Pricing pricing_start(const Problem *problem, int group, double share, Depth depth, int most,
                      Effort *effort) {
  Item *items = g_new(Item, problem->group_starts[group + 1] - problem->group_starts[group] + 1);
  double *to_beat = g_new(double, problem->n_stocks + 1);
  for (int s = 0; s < problem->n_stocks; s++)
    to_beat[s] = problem_serves(problem, group, s) ? share * problem->costs[s] : INFINITY;
  Request request = {problem->job,
                     items,
                     0,
                     to_beat,
                     depth,
                     most,
                     .effort = effort,
                     .cut_offs = problem->cut_offs};
  return (Pricing){request, problem, items, to_beat};
}

void pricing_clear(Pricing *pricing) {
  g_free(pricing->items);
  g_free(pricing->to_beat);
}
