#include "lp/search/search.h"

#include "lp/bound.h"
#include "lp/finish/settle.h"
#include "lp/finish/shorten.h"

static void find_clear(void *find) { g_array_unref(((Incumbent *)find)->runs); }

Search search_start(const Problem *problem, Terms terms, const Runs *runs, Effort effort,
                    guint32 seed) {
  Search search = {.problem = problem,
                   .terms = terms,
                   .effort = effort,
                   .random = g_rand_new_with_seed(seed),
                   .history = g_array_new(FALSE, FALSE, sizeof(Incumbent))};
  g_array_set_clear_func(search.history, find_clear);
  Incumbent first = {.runs = runs_copy(runs), .score = score_of(problem, &terms, runs)};
  g_array_append_val(search.history, first);
  return search;
}

void search_clear(Search *search) {
  g_rand_free(search->random);
  g_array_unref(search->history);
}

bool incumbent_is_optimal(const Incumbent *find) {
  return find->score.unmet == 0 && find->score.cost <= find->bound * (1 + 1e-9);
}

static void add_find(Search *search, Incumbent find) {
  find.stamp = search->effort.spent;
  if (!search->halt_at) /* a search on its own needs no history */
    g_array_set_size(search->history, 0);
  g_array_append_val(search->history, find);
  if (!search->live)
    return;
  double cost = find.score.material + job_run_cost(search->problem->job) * find.score.runs;
  if (cost < search->live->cost)
    search->live->cost = cost;
  if (find.bound > search->live->bound)
    search->live->bound = find.bound;
}

bool search_keep(Search *search, const Runs *runs, const Score *score) {
  if (!score_better(score, &search_best(search)->score))
    return false;
  add_find(search, (Incumbent){runs_copy(runs), *score, search_best(search)->bound, 0});
  return true;
}

bool search_offer(Search *search, const Runs *runs) {
  const Problem *problem = search->problem;
  g_autoptr(Runs) settled = runs_copy(runs);
  if (problem->divisible)
    settle_merge(settled);
  else
    settle_sheets(problem, &search->terms, settled);
  if (job_seeks_income(problem->job) || problem->capacity != UNLIMITED)
    shorten_runs(problem, &search->terms, settled);
  Score score = score_of(problem, &search->terms, settled);
  search->effort.spent += 1000 + 300 * (int64_t)runs->len;
  return search_keep(search, settled, &score);
}

void search_raise_bound(Search *search, double bound) {
  Incumbent find = *search_best(search);
  bound = bound_round_up(search->problem, bound);
  if (bound <= find.bound)
    return;
  find.bound = bound;
  g_array_ref(find.runs);
  add_find(search, find);
}

void search_halt_others(Search *search) {
  if (!search->halt_at)
    return;
  int64_t seen = *search->halt_at;
  while (search->effort.spent < seen &&
         !atomic_compare_exchange_weak(search->halt_at, &seen, search->effort.spent))
    continue;
}
