/* Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck, 2000) under simulated
 * annealing. */
#include "lp/setups/anneal.h"

#include <math.h>

#include "lp/finish/shorten.h"
#include "lp/setups/join.h"
#include "lp/setups/recreate.h"
#include "lp/setups/ruin.h"

/* Temperatures, as shares of the price of a run. */
static const double HOT = 0.25, COLD = 0.04;

/* Under a limit on setups the price of a run moves by e to this power over a pass, by at most this
 * much of a pass at a time, and not below this share of a mean run's material. */
static const double STEERING = 2.5, LONGEST_STEERING = 0.3, LEAST_PRICE = 1e-4;

Runs *anneal_step(Search *search, const Annealing *annealing, const Runs *runs, int first,
                  int count, int most_runs, double slack) {
  g_autoptr(Runs) taken = runs_new();
  return anneal_step_from(search, annealing, runs, taken, first, count, most_runs, slack);
}

Runs *anneal_step_from(Search *search, const Annealing *annealing, const Runs *runs, Runs *taken,
                       int first, int count, int most_runs, double slack) {
  const Problem *problem = search->problem;
  const Tuning *tuning = problem->tuning;
  g_autoptr(Runs) kept = runs_new();
  ruin_split(search, annealing->guide, runs, first, count, taken, kept);
  g_auto(Tally) rest = tally_of(problem, kept);
  g_autoptr(Subproblem) sub =
      subproblem_new(search, annealing->guide, annealing->cache, taken, kept, &rest);
  RecreateTerms terms = {.run_price = annealing->run_price,
                         .most_runs = most_runs - (count - (int)taken->len),
                         .width = MAX(1, tuning->beam_runs / (int)taken->len)};
  terms.runs_hoped = MIN(terms.most_runs, (int)taken->len - 1);
  terms.run_guess = terms.run_price * (1 - tuning->run_doubt * search_chance(search));
  double draw = search_chance(search);
  terms.scatter = tuning->scatter * pow(draw, 2);
  terms.markup = (tuning->markup + tuning->markup_span * draw) * terms.run_price * taken->len /
                 recreate_cost(sub, &(RecreateTerms){0}, taken);
  terms.short_price = search->terms.short_cost > 0
                          ? search->terms.short_cost
                          : 10 * (recreate_cost(sub, &terms, taken) + problem->dearest);
  terms.most = recreate_cost(sub, &terms, taken) + slack;
  g_autoptr(Runs) fresh = terms.most_runs > 0 ? recreate(sub, &terms) : NULL;
  for (guint r = 0; fresh && r < fresh->len; r++) {
    if (guide_locks(annealing->guide, runs_at(fresh, r)->pattern))
      return NULL;
    runs_append(kept, runs_at(fresh, r)->pattern, runs_at(fresh, r)->amount, 0);
  }
  if (!fresh)
    return NULL;
  runs_merge(kept);
  search->effort.spent += 100 * (int64_t)kept->len;
  return g_steal_pointer(&kept);
}

static int draw_count(Search *search, int n_runs) {
  int count = (int)(2 * pow(search->problem->tuning->most_ruined / 2.0, search_chance(search)));
  return MIN(count, n_runs);
}

/* Raises the price of a run while there are too many, and lets it sink while there are not. */
static void steer_price(const Search *search, Annealing *annealing, const Score *score,
                        double elapsed) {
  if (search->terms.max_setups == 0)
    return;
  double least = MAX(search->terms.setup_cost, LEAST_PRICE * score->material / score->runs);
  double price =
      annealing->run_price * exp(elapsed * (score->excess_runs > 0 ? STEERING : -STEERING));
  annealing->run_price = MAX(least, MIN(price, 10 * (score->material + search->problem->dearest)));
}

/* Recreating heeds only the stock on hand. Returns whether the runs, cut down to every resource
 * and scored anew, are within `slack` of the plan before. */
static bool fit_into_resources(const Search *search, const Annealing *annealing, Runs *runs,
                               const Score *before, double slack, Score *score) {
  if (annealing->guide->locked->len > 0 || !shorten_may_help(search->problem, runs))
    return false;
  shorten_runs(search->problem, &search->terms, runs);
  *score = score_of(search->problem, &search->terms, runs);
  double per_run = annealing->run_price - search->terms.setup_cost;
  return score->short_runs <= before->short_runs &&
         score->unmet + score->cost + per_run * score->runs <=
             before->unmet + before->cost + per_run * before->runs + slack;
}

void anneal(Search *search, Annealing *annealing, Runs **current) {
  Runs *runs = *current;
  Score score = score_of(search->problem, &search->terms, runs);
  int64_t began = search->effort.spent;
  double span = (double)(search->effort.allowed - began), progress = 0;
  while (!search_over(search)) {
    int first = ruin_choose_first(search, annealing->guide, runs);
    if (first < 0) {
      search->effort.spent = search->effort.allowed; /* all is locked: the pass is over */
      return;
    }
    double now = (double)(search->effort.spent - began) / span;
    steer_price(search, annealing, &score, MIN(now - progress, LONGEST_STEERING));
    progress = now;
    double temperature = annealing->run_price * HOT * pow(COLD / HOT, progress);
    search_turn_to(search, annealing->heuristic);
    int count = draw_count(search, (int)runs->len);
    double slack = -temperature * log(1 - search_chance(search));
    g_autoptr(Runs) next =
        anneal_step(search, annealing, runs, first, count,
                    annealing->adds_no_runs ? count : count + 1 + count / 4, slack);
    if (next && annealing->guide->locked->len == 0)
      join_runs(search, next);
    Score next_score = next ? score_of(search->problem, &search->terms, next) : score;
    if (next && next_score.broken &&
        !fit_into_resources(search, annealing, next, &score, slack, &next_score))
      continue;
    if (!next || next_score.broken || next_score.breaches > score.breaches)
      continue;
    g_array_unref(runs);
    runs = *current = g_steal_pointer(&next);
    score = next_score;
    search_keep(search, runs, &score);
    if (annealing->frontier)
      frontier_add(annealing->frontier, runs, &score);
  }
}
