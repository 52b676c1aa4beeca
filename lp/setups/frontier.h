/* The cheapest plan found for each number of setups. */
#pragma once

#include "lp/problem/score.h"

typedef struct {
  Runs *runs; /* owned, and never changed; NULL where no plan has this many */
  Score score;
} FrontierPoint;

/* An array of FrontierPoint, indexed by the number of runs. */
typedef GArray Frontier;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frontier, g_array_unref)

static inline FrontierPoint *frontier_at(const Frontier *frontier, guint runs) {
  return &g_array_index(frontier, FrontierPoint, runs);
}

/* Whether it is a plan that could be saved. */
static inline bool frontier_is_sound(const FrontierPoint *point) {
  return point && point->runs && !point->score.broken && point->score.unmet == 0 &&
         point->score.breaches == 0;
}

Frontier *frontier_new(void);

/* Keeps a copy of the runs if they are the best of their number. */
void frontier_add(Frontier *frontier, const Runs *runs, const Score *score);
/* Shares the runs of `other` that are better. Returns whether any are cheaper. */
bool frontier_merge(Frontier *frontier, const Frontier *other);

/* The plan that is cheapest when each run costs `run_price` more, of those with at most so many.
 * NULL if there is none. */
const FrontierPoint *frontier_best(const Frontier *frontier, double run_price, guint most_runs);
