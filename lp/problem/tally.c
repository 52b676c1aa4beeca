#include "lp/problem/tally.h"

#include "model/plant/sheet_view.h"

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
  tally_draw(tally, problem, pattern, amount, sign);
}

void tally_draw(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
                int sign) {
  g_assert(amount >= 0 && pattern->stock < problem->n_stocks);
  EACH_USE (use, &problem->resources, pattern->stock)
    tally->used[use->resource] += sign * use_for_amount(use, pattern, amount);
}

void tally_set_up(Tally *tally, const Problem *problem, int setups, int sign) {
  for (int r = 0; r < problem->resources.n; r++) {
    const Resource *resource = &problem->resources.all[r];
    tally->used[r] += sign * (int64_t)MIN(resource->per_setup * setups, (double)resource->capacity);
  }
}

static int64_t left_of(const Tally *tally, const Problem *problem, const Use *use) {
  return problem->resources.all[use->resource].capacity - tally->used[use->resource];
}

int64_t tally_allows(const Tally *tally, const Problem *problem, const Pattern *pattern) {
  int64_t most = UNLIMITED;
  EACH_USE (use, &problem->resources, pattern->stock)
    most = MIN(most, use_amount_within(use, pattern, left_of(tally, problem, use)));
  return most;
}

int64_t tally_on_hand(const Tally *tally, const Problem *problem, int stock) {
  return tally_allows(tally, problem,
                      &(Pattern){.stock = stock, .length = sheet_shortest(problem->job, stock)});
}

CutOff tally_cut_off(const Tally *tally, const Problem *problem, int stock) {
  CutOff cut_off = problem->cut_offs[stock];
  EACH_USE (use, &problem->resources, stock)
    if (use->by_length)
      cut_off.longest = MIN(cut_off.longest, left_of(tally, problem, use));
  return cut_off;
}

int tally_overdrawn(const Tally *tally, const Problem *problem, int setups) {
  for (int r = 0; r < problem->resources.n; r++)
    if (resource_excess(&problem->resources.all[r], tally->used[r], setups) > 0)
      return r;
  return -1;
}
