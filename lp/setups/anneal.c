/* Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, 2000) under simulated
 * annealing. */
#include "lp/setups/anneal.h"

#include <math.h>

#include "lp/settle.h"
#include "lp/setups/refill.h"
#include "lp/setups/ruin.h"

/* Temperatures, as shares of the price of a run. */
#define HOT tune("HOT", 0.25)
#define COLD tune("COLD", 0.03)

Runs *anneal_step(Search *search, const Annealing *annealing, const Runs *runs, int first,
                  int count, int most_runs, double slack) {
  const Problem *problem = search->problem;
  g_autoptr(Runs) taken = runs_new();
  g_autoptr(Runs) kept = runs_new();
  ruin_split(search, annealing->guide, runs, first, count, taken, kept);
  g_auto(Tally) rest = tally_of(problem, kept);
  g_autoptr(Hole) hole = hole_new(search, annealing->guide, annealing->lore, taken, &rest);
  RefillTerms terms = {.run_price = annealing->run_price,
                       .most_runs = most_runs - (count - (int)taken->len),
                       .width =
                           MAX(1, (problem->divisible ? (int)tune("WR", 60) : (int)tune("WS", 24)) /
                                      (int)taken->len)};
  terms.short_price = 10 * (refill_cost(hole, &terms, taken) + problem->dearest);
  terms.most = refill_cost(hole, &terms, taken) + slack;
  g_autoptr(Runs) fresh = terms.most_runs > 0 ? refill(hole, &terms) : NULL;
  for (guint r = 0; fresh && r < fresh->len; r++) {
    if (guide_locks(annealing->guide, runs_at(fresh, r)->pattern))
      return NULL;
    runs_append(kept, runs_at(fresh, r)->pattern, runs_at(fresh, r)->amount, 0);
  }
  if (!fresh)
    return NULL;
  settle_merge(kept);
  search->effort.spent += 100 * (int64_t)kept->len;
  return g_steal_pointer(&kept);
}

static int draw_count(Search *search, int n_runs) {
  double most = search->problem->divisible    ? tune("KR", 9)
                : search_pick(search, 8) == 0 ? tune("KB", 24)
                                              : tune("KS", 7);
  int count = (int)(2 * pow(most / 2, search_chance(search)));
  return MIN(count, n_runs);
}

/* Raises the price of a run while there are too many, and lets it sink while there are not. */
static void steer_price(const Search *search, Annealing *annealing, const Score *score,
                        double elapsed) {
  if (search->terms.max_setups == 0)
    return;
  double least = MAX(search->terms.setup_cost, 1e-4 * score->material / score->runs);
  double price = annealing->run_price *
                 exp(elapsed * (score->excess_runs > 0 ? 8 + MIN(score->excess_runs, 12) : -8));
  annealing->run_price = MAX(least, MIN(price, 10 * (score->material + search->problem->dearest)));
}

void anneal(Search *search, Annealing *annealing, const Runs *start) {
  g_autoptr(Runs) runs = runs_copy(start);
  Score score = score_of(search->problem, &search->terms, runs);
  int64_t began = search->effort.spent;
  double span = (double)(search->effort.allowed - began), progress = 0;
  while (!search_over(search)) {
    int first = ruin_choose_first(search, annealing->guide, runs);
    if (first < 0)
      return;
    double now = (double)(search->effort.spent - began) / span;
    steer_price(search, annealing, &score, now - progress);
    progress = now;
    double temperature = annealing->run_price * HOT * pow(COLD / HOT, progress);
    int count = draw_count(search, (int)runs->len);
    g_autoptr(Runs) next = anneal_step(search, annealing, runs, first, count, count + 1 + count / 4,
                                       -temperature * log(1 - search_chance(search)));
    Score next_score = next ? score_of(search->problem, &search->terms, next) : score;
    if (!next || next_score.broken)
      continue;
    g_array_unref(runs);
    runs = g_steal_pointer(&next);
    score = next_score;
    search_keep(search, runs, &score);
    if (annealing->frontier)
      frontier_add(annealing->frontier, runs, &score);
  }
}
