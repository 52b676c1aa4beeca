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

/* `value` is that of one piece. Those beyond `limit`, up to `most`, may be cut for nothing. */
static inline void pricing_add_up_to(Pricing *pricing, int order, double value, int64_t limit,
                                     int64_t most) {
  g_assert(limit > 0);
  pricing->items[pricing->request.n_items++] =
      (Item){order, value * pricing->problem->demands[order].rate, limit, MAX(0, most - limit)};
}

static inline void pricing_add(Pricing *pricing, int order, double value, int64_t limit) {
  pricing_add_up_to(pricing, order, value, limit, limit);
}

/* A share that every pattern passes, and that still tells the cheaper stock from the dearer. */
#define ANY_WORTH 1e-12
