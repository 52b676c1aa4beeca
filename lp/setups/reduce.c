#include "lp/setups/reduce.h"

#include <math.h>

#include "lp/exact/exact.h"
#include "lp/material/repacking.h"
#include "lp/problem/bound.h"
#include "lp/setups/anneal.h"
#include "lp/setups/join.h"

/* Shares of the cost scale: the least step in cost, where stock has none of its own; and the least
 * price of a run while reheating, which chance multiplies by up to 8. */
static const double LEAST_STEP = 0.01, REHEATED_PRICE = 0.1;

/* The price of a run starts from this share of a typical run's material, where it is steered. */
static const double FIRST_PRICE = 0.01;

static bool has_terms(const Terms *terms) {
  return terms->setup_cost > 0 || terms->max_setups > 0 || terms->min_run > 1 ||
         terms->max_splits > 0;
}

/* A price for runs that cost nothing. */
static double token_price(const Problem *problem, const Score *score) {
  return problem->tuning->token_of_run * score->material / MAX(score->runs, 1) +
         problem->tuning->token_of_step * MAX(problem->step, LEAST_STEP * problem->cost_scale);
}

/* The material of an average run. */
static double typical_run(const Part *part) {
  return MAX(part->best.score.material / MAX(part->best.score.runs, 1), part->problem->cost_scale);
}

static void reduce_part(Search *search, Part *part, int worker, const Pass *pass) {
  g_autoptr(PatternCache) cache = pattern_cache_new();
  g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
  if (part->spent == 0 && part->guide->locked->len == 0 && part->problem->generator->join &&
      search_turn_to(search, HEURISTIC_JOIN)) {
    join_runs(search, runs);
    search_offer(search, runs);
    runs_replace(&runs, runs_copy(search_best(search)->runs));
  }
  /* Parts share the threads' time by their sizes. */
  search->effort.allowed = (int64_t)((double)pass->work * part->share) + 1;
  Terms asked = terms_of_job(part->problem->job);
  Annealing annealing = {
      part->guide,
      cache,
      MAX(search->terms.setup_cost, token_price(part->problem, &part->best.score)),
      .adds_no_runs = !part->problem->tuning->rugged && !has_terms(&asked),
      .large_work = has_terms(&asked)
                        ? heuristic_work(HEURISTIC_LONG_RUNS, (double)*(const int64_t *)pass->data)
                        : 0,
      .heuristic = HEURISTIC_RECREATE};
  if (worker == 0 && (asked.setup_cost > 0 || asked.max_setups > 0) &&
      part->guide->locked->len == 0 &&
      exact_search(search, *(const int64_t *)pass->data, &part->exact_tries))
    return;
  if (part->problem->generator->tighten && worker != 0 && part->guide->locked->len == 0 &&
      repacking_suits(search)) {
    repacking_run(search, heuristic_work(HEURISTIC_REPACK, (double)search->effort.allowed));
    runs_replace(&runs, runs_copy(search_best(search)->runs));
  }
  if (search->terms.max_setups > 0)
    annealing.run_price = part->run_price > 0
                              ? part->run_price
                              : MAX(annealing.run_price, FIRST_PRICE * typical_run(part));
  if (part->problem->tuning->rugged && search->terms.max_setups == 0 &&
      part->spent > part->improved_at && search_pick(search, 3) > 0 &&
      search_turn_to(search, HEURISTIC_REHEAT)) {
    Annealing reheating = annealing;
    reheating.heuristic = HEURISTIC_REHEAT;
    reheating.run_price = MAX(annealing.run_price, REHEATED_PRICE * part->problem->cost_scale) *
                          pow(8, search_chance(search));
    int64_t allowed = effort_narrow(
        &search->effort, heuristic_work(HEURISTIC_REHEAT, (double)search->effort.allowed));
    anneal(search, &reheating, &runs);
    search->effort.allowed = allowed;
  }
  anneal(search, &annealing, &runs);
  if (worker == 0)
    part->next_run_price = annealing.run_price;
}

static bool cannot_improve(const Part *part) {
  const Score *score = &part->best.score;
  return score->runs == 0 ||
         (score_is_lawful(score) && score->cost <= part->best.least * (1 + EPSILON)) ||
         (incumbent_is_refuted(&part->best) && !part->problem->job->rules.partial) ||
         (score->runs <= bound_on_runs(part->problem) && score->short_runs == 0 &&
          score->breaches == 0 && !job_seeks_income(part->problem->job) &&
          score->material <= part->best.bound * (1 + EPSILON));
}

static bool is_finished(const Part *part, const Terms *terms, int64_t work) {
  int64_t runs = part->best.score.runs, waited = part->spent - part->improved_at;
  bool lawful = part->best.score.excess_runs == 0;
  int64_t patience = has_terms(terms)
                         ? MIN(work / 2, (runs * runs + 4 * runs) *
                                             (lawful && part->best.score.breaches == 0 ? 12 : 40) *
                                             WORK_MILLISECOND)
                         : work / 2;
  return cannot_improve(part) ||
         (waited >= patience && (lawful || incumbent_is_refuted(&part->best)));
}

/* Marks the parts that are done, and shares out the time among the others. Returns how many are. */
static int share_out(const Team *team, const Terms *terms, int64_t work) {
  int open = 0, runs = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team->parts->pdata[p];
    g_assert(part->guide);
    part->done = is_finished(part, terms, work) ||
                 heuristic_is_in(team->control->without, HEURISTIC_RECREATE);
    part->run_price = part->next_run_price;
    open += !part->done;
    runs += part->done ? 0 : part->best.score.runs;
  }
  for (guint p = 0; p < team->parts->len && open > 0; p++) {
    Part *part = team->parts->pdata[p];
    part->share =
        open <= team->threads ? 1 : MIN(1, team->threads * (double)part->best.score.runs / runs);
  }
  return open;
}

void reduce_setups(Team *team, Terms terms, Allowance allowance) {
  int64_t runs = 0;
  int work_a_run = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team->parts->pdata[p];
    part->best.score = score_of(part->problem, &terms, part->best.runs);
    part->terms = terms;
    part->best.least = part->best.least == INFINITY ? INFINITY : 0;
    part->exact_tries = 0;
    work_a_run = part->problem->tuning->free_setups_work;
    if (part->problem->tuning->token_of_run > 0 && terms.setup_cost == 0)
      part->terms.setup_cost = token_price(part->problem, &part->best.score);
    part->spent = part->improved_at = 0;
    runs += part->best.score.runs;
  }
  int64_t work = has_terms(&terms)
                     ? allowance.work
                     : MIN(allowance.work,
                           work_a_run * MIN(runs + 10, runs * runs / 2 + 1) * WORK_MILLISECOND);
  Pass pass = {
      .task = reduce_part, .deadline = allowance.deadline, .counts_runs = true, .data = &work};
  pass.work = MIN(work / 12, runs * WORK_MILLISECOND) + 1;
  for (int64_t left = work; (left > 0 || team_must_persist(team)) &&
                            share_out(team, &terms, work) > 0 &&
                            !team_is_past(team, allowance.deadline);) {
    team_run(team, &pass);
    left = work - team_spent(team);
    pass.work = MIN(left > 0 ? left : work,
                    MIN(2 * pass.work, MIN(work / 3, runs * runs * 4 * WORK_MILLISECOND) + 1));
  }
}

typedef struct {
  const Frontier *known;
  Frontier **found; /* for each worker */
  PatternCache **caches;
  double run_price;
  int64_t work;
} Tracing;

static void trace_level(Search *search, Part *part, int worker, const Pass *pass) {
  const Tracing *tracing = pass->data;
  Annealing annealing = {part->guide,
                         tracing->caches[worker],
                         tracing->run_price,
                         tracing->found[worker],
                         .large_work = heuristic_work(HEURISTIC_LONG_RUNS, (double)tracing->work),
                         .heuristic = HEURISTIC_RECREATE};
  g_autoptr(Runs) runs =
      runs_copy(frontier_best(tracing->known, tracing->run_price - part->terms.setup_cost)->runs);
  anneal(search, &annealing, &runs);
}

/* The price of a run rises from a trifle to several runs' material, and sinks again. */
enum { LEVELS = 16 };

Frontier *reduce_trace_frontier(Team *team, Terms terms, Allowance allowance) {
  g_assert(team->parts->len == 1);
  Part *part = team->parts->pdata[0];
  Frontier *frontier = frontier_new();
  terms.max_setups = 0;
  part->terms = terms;
  Score score = score_of(part->problem, &terms, part->best.runs);
  part->best.score = score;
  frontier_add(frontier, part->best.runs, &score);
  g_autoptr(GPtrArray) found = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  g_autoptr(GPtrArray) caches = g_ptr_array_new_with_free_func((GDestroyNotify)pattern_cache_free);
  for (int worker = 0; worker < team->threads; worker++) {
    g_ptr_array_add(found, frontier_new());
    g_ptr_array_add(caches, pattern_cache_new());
  }
  Tracing tracing = {frontier, (Frontier **)found->pdata, (PatternCache **)caches->pdata, 0, 0};
  guint locked = part->guide->locked->len;
  int64_t free_runs = score.runs - (int64_t)locked;
  int64_t work = MIN(allowance.work, free_runs * free_runs * 20 * WORK_MILLISECOND);
  tracing.work = work;
  Pass pass = {trace_level, work / (2 * LEVELS) + 1, allowance.deadline, .data = &tracing};
  double typical = typical_run(part);
  double low = MAX(token_price(part->problem, &score), FIRST_PRICE * typical), high = 5 * typical;
  part->done = false;
  while (part->spent < work && !heuristic_is_in(team->control->without, HEURISTIC_RECREATE) &&
         !team_is_past(team, allowance.deadline)) {
    double level = 1 - fabs(1 - 2 * (double)part->spent / (double)work);
    tracing.run_price = low * pow(high / low, level * level);
    team_run(team, &pass);
    for (int worker = 0; worker < team->threads; worker++)
      frontier_merge(frontier, found->pdata[worker]);
  }
  return frontier;
}
