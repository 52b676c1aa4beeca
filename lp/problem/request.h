/* Puts together a request to the generator for the orders of one group. */
#pragma once

#include "lp/problem/problem.h"

typedef struct {
  Request request;
  const Problem *problem;
  Item *items;
  double *to_beat;
} Pricing;

/* With no items yet. A pattern must be worth `share` of the cost of its stock. */
Pricing pricing_start(const Problem *problem, int group, double share, Depth depth, int most,
                      Effort *effort);
void pricing_clear(Pricing *pricing);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pricing, pricing_clear)

/* `value` is that of one piece. */
static inline void pricing_add(Pricing *pricing, int order, double value, int64_t limit) {
  g_assert(limit > 0);
  pricing->items[pricing->request.n_items++] =
      (Item){order, value * pricing->problem->demands[order].rate, limit};
}

/* A share that every pattern passes, and that still tells the cheaper stock from the dearer. */
#define ANY_WORTH 1e-12
