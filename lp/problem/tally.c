#include "lp/problem/tally.h"

Tally tally_of(const Problem *problem, const Runs *runs) {
  Tally tally = {.made = g_new0(int64_t, problem->n_orders + problem->resources.n + 1)};
  tally.used = tally.made + problem->n_orders;
  for (guint r = 0; runs && r < runs->len; r++)
    tally_add(&tally, problem, runs_at(runs, r)->pattern, runs_at(runs, r)->amount, 1);
  return tally;
}

void tally_clear(Tally *tally) { g_free(tally->made); }

void tally_add(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
               int sign) {
  EACH_CONTENT (content, pattern)
    tally->made[content->order] += sign * content_pieces(problem->job, *content, amount);
  tally_draw(tally, problem, pattern->stock, amount, sign);
}

void tally_draw(Tally *tally, const Problem *problem, int stock, int64_t amount, int sign) {
  g_assert(amount >= 0 && stock < problem->n_stocks);
  EACH_USE (use, &problem->resources, stock)
    tally->used[use->resource] += sign * use_for_amount(use, amount);
}

void tally_set_up(Tally *tally, const Problem *problem, int setups, int sign) {
  for (int r = 0; r < problem->resources.n; r++) {
    const Resource *resource = &problem->resources.all[r];
    tally->used[r] += sign * (int64_t)MIN(resource->per_setup * setups, (double)resource->capacity);
  }
}

int64_t tally_on_hand(const Tally *tally, const Problem *problem, int stock) {
  int64_t most = UNLIMITED;
  EACH_USE (use, &problem->resources, stock) {
    int64_t amount = use_amount_within(use, problem->resources.all[use->resource].capacity -
                                                tally->used[use->resource]);
    most = MIN(most, amount);
  }
  return most;
}

int tally_overdrawn(const Tally *tally, const Problem *problem, int setups) {
  for (int r = 0; r < problem->resources.n; r++)
    if (resource_excess(&problem->resources.all[r], tally->used[r], setups) > 0)
      return r;
  return -1;
}
