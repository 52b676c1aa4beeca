/* Steps of ruin and recreate, by turns from the hole that the change has left and from the runs
 * that the best mend so far has changed. */
#include "lp/setups/mend.h"

#include <math.h>

#include "lp/material/sequential.h"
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
  int added = mender->best && tries > 0 ? search_pick(search, 2) - 1 : MOST_ADDED;
  double slack = mender->best ? worth_of_fewer(mender) + mender->typical +
                                    MAX(0, mender->score.cost - mender->before.cost)
                              : 10 * (mender->before.material + search->problem->dearest);
  return anneal_step_from(search, &mender->annealing, mender->mending->kept, taken, -1, count,
                          count + added, slack);
}

/* Replaces the runs from `at` on by that one, with one of its least pieces left out. Returns false
 * if that leaves nothing that may be run. */
static bool thin_out(const Mender *mender, Runs *runs, guint at) {
  const Problem *problem = mender->search->problem;
  const Pattern *pattern = runs_at(runs, at)->pattern;
  g_autofree int *counts = g_new0(int, pattern->n_contents + 1);
  int least = 0;
  for (int k = 0; k < pattern->n_contents; k++) {
    counts[k] = pattern->contents[k].count;
    if (problem->demands[pattern->contents[k].order].worth <
        problem->demands[pattern->contents[least].order].worth)
      least = k;
  }
  counts[least]--;
  g_autoptr(Pattern) less = problem_reduce(problem, pattern, counts);
  if (!less || guide_locks(mender->annealing.guide, less))
    return false;
  int64_t amount = runs_at(runs, at)->amount;
  runs_append(g_array_set_size(runs, at), less, amount, 0);
  return true;
}

/* Considers the runs with a greedy plan for what they lack, in which a locked pattern is thinned
 * out. */
static void fill_greedily(Mender *mender, Runs *runs) {
  for (int tries = 0; tries < MOST_ADDED; tries++) {
    guint at = runs->len;
    sequential_complete(mender->search, runs);
    while (at < runs->len && !guide_locks(mender->annealing.guide, runs_at(runs, at)->pattern))
      at++;
    if (at == runs->len) {
      runs_merge(runs);
      consider(mender, runs);
      return;
    }
    if (!thin_out(mender, runs, at))
      return;
  }
}

/* Any mend at all: from nothing, and from the run that was taken out. */
static void find_first(Mender *mender) {
  g_autoptr(Runs) bare = runs_copy(mender->mending->kept);
  g_autoptr(Runs) thinned = runs_copy(bare);
  const Run *out = runs_at(mender->mending->taken, 0);
  runs_append(thinned, out->pattern, out->amount, 0);
  if (thin_out(mender, thinned, bare->len))
    fill_greedily(mender, thinned);
  fill_greedily(mender, bare);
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
  if (!mender.best)
    find_first(&mender);
  int64_t enough = search->effort.allowed;
  search->effort.allowed += (PERSISTENCE - 1) * (enough - search->effort.spent);
  for (int tries = 0; tries < MOST_TRIES && !search_over(search) &&
                      !(mender.best && tries > 1 && search->effort.spent >= enough);
       tries++) {
    g_autoptr(Runs) runs =
        mender.best && tries % 3 == 2 ? improve_best(&mender) : fill_hole(&mender, tries);
    if (runs)
      consider(&mender, runs);
  }
  return mender.best;
}
