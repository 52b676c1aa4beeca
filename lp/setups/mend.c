/* Steps of ruin and recreate, by turns from the hole that the change has left and from the runs
 * that the best mend so far has changed. */
#include "lp/setups/mend.h"

#include <math.h>

#include "lp/setups/anneal.h"
#include "lp/setups/prices.h"

/* Shares of a typical run's material: what a run counts as at least; a run that changes; and, with
 * two units of stock, the setup that is sought. */
static const double RUN_PRICE = 0.03, CHANGE_PRICE = 0.002, FEWER_PRICE = 0.3;
enum { MOST_FURTHER_RUNS = 5, MOST_ADDED = 4, PERSISTENCE = 4, MOST_TRIES = 400 };

typedef struct {
  Search *search;
  const Mending *mending;
  Annealing annealing;
  Score before, score; /* the second is of the best, with the prices in its cost */
  double typical;
  Runs *best;
} Mender;

static double worth_of_fewer(const Mender *mender) {
  return mender->mending->seeks_fewer
             ? FEWER_PRICE * mender->typical + 2 * mender->search->problem->cost_scale
             : 0;
}

static void consider(Mender *mender, const Runs *runs) {
  Search *search = mender->search;
  Score score = score_of(search->problem, &search->terms, runs);
  score.cost += (mender->annealing.run_price - search->terms.setup_cost) * score.runs +
                CHANGE_PRICE * mender->typical * runs_changed(runs, mender->mending->before) -
                (score.runs < mender->before.runs) * worth_of_fewer(mender);
  search->effort.spent += 300 * (int64_t)runs->len;
  if (score.broken || score.unmet > mender->before.unmet ||
      (mender->best && !score_cheaper(&score, &mender->score)))
    return;
  mender->score = score;
  runs_replace(&mender->best, runs_copy(runs));
}

/* The first try takes out nothing more, and may add runs, so that there soon is some mend. */
static Runs *fill_hole(Mender *mender, int tries) {
  Search *search = mender->search;
  g_autoptr(Runs) taken = runs_copy(mender->mending->taken);
  int count =
      (int)taken->len + (tries == 0 ? 0 : 1 + search_pick(search, MIN(tries, MOST_FURTHER_RUNS)));
  int added = mender->best ? search_pick(search, 2) - 1 : MOST_ADDED;
  double slack = mender->best ? worth_of_fewer(mender) + mender->typical
                              : 10 * (mender->before.material + search->problem->dearest);
  return anneal_step_from(search, &mender->annealing, mender->mending->kept, taken, -1, count,
                          count + added, slack);
}

static Runs *improve_best(Mender *mender) {
  Search *search = mender->search;
  g_autoptr(GHashTable) old = g_hash_table_new(pattern_hash, pattern_alike);
  EACH_RUN (run, mender->mending->before)
    g_hash_table_add(old, run->pattern);
  int first = -1, fresh = 0;
  for (guint r = 0; r < mender->best->len; r++) {
    const Pattern *pattern = runs_at(mender->best, r)->pattern;
    if (!g_hash_table_contains(old, pattern) && !guide_locks(mender->annealing.guide, pattern) &&
        search_pick(search, ++fresh) == 0)
      first = (int)r;
  }
  int count = 2 + search_pick(search, MOST_FURTHER_RUNS - 1);
  return first < 0 ? NULL
                   : anneal_step(search, &mender->annealing, mender->best, first, count, count,
                                 worth_of_fewer(mender));
}

Runs *mend(Search *search, const Mending *mending, const Runs *start) {
  g_autoptr(PatternCache) cache = pattern_cache_new();
  Mender mender = {search,
                   mending,
                   {mending->guide, cache, .heuristic = HEURISTIC_RECREATE},
                   .before = score_of(search->problem, &search->terms, mending->before)};
  mender.typical = price_of_typical_run(search->problem, &mender.before);
  mender.annealing.run_price = MAX(search->terms.setup_cost, RUN_PRICE * mender.typical);
  consider(&mender, mending->kept);
  if (start)
    consider(&mender, start);
  int64_t enough = search->effort.allowed;
  search->effort.allowed += (PERSISTENCE - 1) * (enough - search->effort.spent);
  for (int tries = 0; tries < MOST_TRIES && !search_over(search) &&
                      !(mender.best && search->effort.spent >= enough);
       tries++) {
    g_autoptr(Runs) runs =
        mender.best && tries % 3 == 2 ? improve_best(&mender) : fill_hole(&mender, tries);
    if (runs)
      consider(&mender, runs);
  }
  return mender.best;
}
