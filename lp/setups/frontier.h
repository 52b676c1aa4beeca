/* The cheapest plan found for each number of setups. */
#pragma once

#include "lp/problem/score.h"

typedef struct {
  Runs *runs; /* owned; NULL where no plan has this many */
  Score score;
} FrontierPoint;

/* An array of FrontierPoint, indexed by the number of runs. */
typedef GArray Frontier;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Frontier, g_array_unref)

static inline FrontierPoint *frontier_at(const Frontier *frontier, guint runs) {
  return &g_array_index(frontier, FrontierPoint, runs);
}

Frontier *frontier_new(void);

/* Keeps a copy of the runs if they are the best of their number. */
void frontier_add(Frontier *frontier, const Runs *runs, const Score *score);
void frontier_merge(Frontier *frontier, const Frontier *other);

/* The plan that is cheapest when each run costs `run_price` more. The frontier must hold one. */
const FrontierPoint *frontier_best(const Frontier *frontier, double run_price);

/* Drops each plan that one with fewer runs beats in material, under the job's `setup_cost`. */
void frontier_thin(Frontier *frontier, double setup_cost);
