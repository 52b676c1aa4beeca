#include "lp/setups/frontier.h"

static void point_clear(void *point) {
  g_clear_pointer(&((FrontierPoint *)point)->runs, g_array_unref);
}

Frontier *frontier_new(void) {
  Frontier *frontier = g_array_new(FALSE, TRUE, sizeof(FrontierPoint));
  g_array_set_clear_func(frontier, point_clear);
  return frontier;
}

void frontier_add(Frontier *frontier, const Runs *runs, const Score *score) {
  if (frontier->len <= runs->len)
    g_array_set_size(frontier, runs->len + 1);
  FrontierPoint *point = frontier_at(frontier, runs->len);
  if (point->runs && !score_better(score, &point->score))
    return;
  point_clear(point);
  *point = (FrontierPoint){runs_copy(runs), *score};
}

bool frontier_merge(Frontier *frontier, const Frontier *other) {
  bool cheaper = false;
  if (frontier->len < other->len)
    g_array_set_size(frontier, other->len);
  for (guint n = 0; n < other->len; n++) {
    FrontierPoint *point = frontier_at(frontier, n);
    const FrontierPoint *theirs = frontier_at(other, n);
    if (!theirs->runs || (point->runs && !score_better(&theirs->score, &point->score)))
      continue;
    cheaper = cheaper || !point->runs || score_cheaper(&theirs->score, &point->score);
    point_clear(point);
    *point = (FrontierPoint){g_array_ref(theirs->runs), theirs->score};
  }
  return cheaper;
}

static Score repriced(const FrontierPoint *point, double run_price) {
  Score score = point->score;
  score.cost += run_price * score.runs;
  score.excess_runs = 0;
  return score;
}

const FrontierPoint *frontier_best(const Frontier *frontier, double run_price, guint most_runs) {
  const FrontierPoint *best = NULL;
  Score least = {0};
  for (const FrontierPoint *point = frontier_at(frontier, 0);
       point < frontier_at(frontier, MIN(frontier->len, most_runs + 1)); point++) {
    Score score = repriced(point, run_price);
    if (point->runs && (!best || score_cheaper(&score, &least))) {
      best = point;
      least = score;
    }
  }
  return best;
}
