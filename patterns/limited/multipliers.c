/* For multipliers t >= 0, no pattern within the limits is worth more than
 *
 *   sum of t(i) limit(i)  +  the best pattern without limits at the values v(i) - t(i).
 *
 * Polyak's subgradient steps bring that down, with the direction deflected to damp the zigzag. */
#include "patterns/limited/multipliers.h"

#include <math.h>
#include <string.h>

#include "patterns/sheet/layouts.h"

enum { MOST_STEPS = 150, STEPS_BEFORE_SHRINKING = 6 };

/* Returns the relaxation's value, and how far each item passes its limit in `excess`. */
static double relax(const Packing *packing, const Region *region, const double *multipliers,
                    double *excess, bool *proven) {
  const Request *request = packing->request;
  g_autofree Item *items = g_memdup2(request->items, (size_t)request->n_items * sizeof(Item));
  Request relaxed = *request;
  relaxed.items = items;
  double value = 0;
  for (int w = 0; w < request->n_items; w++) {
    items[w].value = MAX(0, items[w].value - multipliers[w]);
    value += multipliers[w] * (double)items[w].limit;
  }
  g_auto(Packing) loose = packing_start(&relaxed, region);
  g_autoptr(Table) table = table_solve(&loose, region, 0, false);
  if (!table)
    return INFINITY;
  g_autoptr(Layouts) layouts = layouts_new(table, request->effort);
  const Block *layout = layouts_next(layouts, 0);
  if (layout)
    block_count_out(layout, loose.left);
  for (int w = 0; w < request->n_items; w++)
    excess[w] = (double)-loose.left[w];
  *proven = !table_is_coarse(table);
  return value + table_value(table);
}

double multipliers_find(const Packing *packing, const Region *region, double known,
                        double *multipliers) {
  const Request *request = packing->request;
  int n = request->n_items, stale = 0;
  g_autofree double *trial = g_memdup2(multipliers, (size_t)n * sizeof *multipliers);
  g_autofree double *excess = g_new0(double, n);
  g_autofree double *direction = g_new0(double, n);
  double least = INFINITY, stride = 1;
  bool proven = false;
  for (int step = 0;
       step < MOST_STEPS && least > known && stride > 0.01 && !effort_over(request->effort);
       step++) {
    double value = relax(packing, region, trial, excess, &proven), norm = 0;
    if (value < least) {
      least = value;
      memcpy(multipliers, trial, (size_t)n * sizeof *multipliers);
      stale = 0;
    } else if (++stale % STEPS_BEFORE_SHRINKING == 0) {
      stride *= 0.6;
    }
    for (int w = 0; w < n; w++) {
      direction[w] = request->items[w].limit >= UNLIMITED / 2 ? 0 : excess[w] + 0.5 * direction[w];
      direction[w] = trial[w] > 0 ? direction[w] : MAX(0, direction[w]);
      norm += direction[w] * direction[w];
    }
    if (norm == 0 || isinf(value))
      break;
    for (int w = 0; w < n; w++)
      trial[w] = CLAMP(trial[w] + stride * (value - known) * direction[w] / norm, 0,
                       request->items[w].value);
  }
  return proven ? least : INFINITY;
}
