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

void frontier_merge(Frontier *frontier, const Frontier *other) {
  for (guint n = 0; n < other->len; n++)
    if (frontier_at(other, n)->runs)
      frontier_add(frontier, frontier_at(other, n)->runs, &frontier_at(other, n)->score);
}

static Score repriced(const FrontierPoint *point, double run_price) {
  Score score = point->score;
  score.cost += run_price * score.runs;
  score.excess_runs = 0;
  return score;
}

const FrontierPoint *frontier_best(const Frontier *frontier, double run_price) {
  const FrontierPoint *best = NULL;
  Score least = {0};
  for (const FrontierPoint *point = frontier_at(frontier, 0);
       point < frontier_at(frontier, frontier->len); point++) {
    Score score = repriced(point, run_price);
    if (point->runs && (!best || score_cheaper(&score, &least))) {
      best = point;
      least = score;
    }
  }
  return best;
}

void frontier_thin(Frontier *frontier, double setup_cost) {
  Score least = {.broken = true};
  for (guint n = 0; n < frontier->len; n++) {
    FrontierPoint *point = frontier_at(frontier, n);
    Score score = repriced(point, -setup_cost);
    if (point->runs && score_cheaper(&least, &score))
      point_clear(point);
    else if (point->runs)
      least = score;
  }
}
