#include "lp/search/search.h"

#include <math.h>

#include "lp/finish/settle.h"
#include "lp/finish/shorten.h"
#include "lp/problem/bound.h"

static void incumbent_clear(void *incumbent) { g_array_unref(((Incumbent *)incumbent)->runs); }

Search search_start(const Problem *problem, Terms terms, const Runs *runs, Effort effort,
                    guint32 seed) {
  Search search = {.problem = problem,
                   .terms = terms,
                   .effort = effort,
                   .workers = 1,
                   .random = g_rand_new_with_seed(seed),
                   .history = g_array_new(FALSE, FALSE, sizeof(Incumbent))};
  g_array_set_clear_func(search.history, incumbent_clear);
  Incumbent first = {.runs = runs_copy(runs), .score = score_of(problem, &terms, runs)};
  g_array_append_val(search.history, first);
  return search;
}

void search_clear(Search *search) {
  if (search->failed && search->effort.lp_failed)
    *search->failed = true;
  g_rand_free(search->random);
  g_array_unref(search->history);
}

void search_book_work(Search *search) {
  search->statistics[search->active].work += search->effort.spent - search->booked;
  search->booked = search->effort.spent;
}

bool search_uses(Search *search, Heuristic heuristic) {
  bool on = !heuristic_is_in(search->without, heuristic);
  search->statistics[heuristic].calls += on;
  return on;
}

bool search_turn_to(Search *search, Heuristic heuristic) {
  if (!search_uses(search, heuristic))
    return false;
  search_book_work(search);
  search->active = heuristic;
  return true;
}

bool incumbent_is_optimal(const Incumbent *incumbent) {
  return incumbent->score.unmet == 0 &&
         incumbent->score.cost <= MAX(incumbent->bound, incumbent->least) * (1 + EPSILON);
}

static void add_incumbent(Search *search, Incumbent incumbent) {
  incumbent.stamp = search->effort.spent;
  incumbent.time = g_get_monotonic_time();
  incumbent.finder = search->active;
  if (!search->halt_at) /* a search on its own needs no history */
    g_array_set_size(search->history, 0);
  g_array_append_val(search->history, incumbent);
  if (!search->live)
    return;
  double cost =
      incumbent.score.material + job_run_cost(search->problem->job) * incumbent.score.runs;
  if (cost < search->live->cost)
    search->live->cost = cost;
  if (incumbent.bound > search->live->bound && incumbent.bound < INFINITY)
    search->live->bound = incumbent.bound;
}

bool search_keep(Search *search, const Runs *runs, const Score *score) {
  if (!score_better(score, &search_best(search)->score))
    return false;
  add_incumbent(search, (Incumbent){runs_copy(runs), *score, .bound = search_best(search)->bound,
                                    .least = search_best(search)->least});
  return true;
}

bool search_offer(Search *search, const Runs *runs) {
  const Problem *problem = search->problem;
  g_autoptr(Runs) settled = runs_copy(runs);
  settle_runs(problem, &search->terms, settled);
  if (shorten_may_help(problem, settled) && search_uses(search, HEURISTIC_SHORTEN))
    shorten_runs(problem, &search->terms, settled);
  Score score = score_of(problem, &search->terms, settled);
  search->effort.spent += 1000 + 300 * (int64_t)runs->len;
  return search_keep(search, settled, &score);
}

void search_raise_bound(Search *search, double bound) {
  Incumbent incumbent = *search_best(search);
  g_assert(!isnan(bound));
  if (bound <= incumbent.bound)
    return;
  bound = bound_next_purchase(search->problem, bound);
  if (bound_refutes(search->problem, bound))
    bound = INFINITY;
  incumbent.bound = bound;
  g_array_ref(incumbent.runs);
  add_incumbent(search, incumbent);
}

void search_prove(Search *search, double least) {
  Incumbent incumbent = *search_best(search);
  incumbent.least = least;
  g_array_ref(incumbent.runs);
  add_incumbent(search, incumbent);
}

void search_halt_others(Search *search) {
  if (!search->halt_at)
    return;
  int64_t seen = *search->halt_at;
  while (search->effort.spent < seen &&
         !atomic_compare_exchange_weak(search->halt_at, &seen, search->effort.spent))
    continue;
}
