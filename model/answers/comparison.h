/* Two plans side by side. Orders are matched by their ids, and runs by their stock and what one
 * sheet or chop gives. A comparison points into both plans, which must outlast it. */
#pragma once

#include "model/figures.h"

/* A run or an order that differs: its index in each plan, or -1 where that has none. */
typedef struct {
  int at[2];
} Difference;

typedef struct {
  const Plan *plans[2];
  Figures *figures[2];
  GArray *runs, *orders; /* of Difference */
  int same_runs, same_orders;
} Comparison;

Comparison *comparison_new(const Plan *first, const Plan *second);
void comparison_free(Comparison *comparison);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Comparison, comparison_free)

/* The run or the order of a difference in one of the plans; NULL if that has none. */
const Run *comparison_run(const Comparison *comparison, const Difference *pair, int side);
const Order *comparison_order(const Comparison *comparison, const Difference *pair, int side);
const char *comparison_order_id(const Comparison *comparison, const Difference *pair);
