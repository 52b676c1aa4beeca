/* The scale of the prices that a search puts on a run. */
#pragma once

#include "lp/problem/score.h"

/* The least step in cost, where stock has none of its own. */
static inline double price_of_a_step(const Problem *problem) {
  static const double LEAST_STEP = 0.01;
  return MAX(problem->step, LEAST_STEP * problem->cost_scale);
}

/* A price for runs that cost nothing. */
static inline double price_as_token(const Problem *problem, const Score *score) {
  return problem->tuning->token_of_run * score->material / MAX(score->runs, 1) +
         problem->tuning->token_of_step * price_of_a_step(problem);
}

/* The material of an average run. */
static inline double price_of_typical_run(const Problem *problem, const Score *score) {
  return MAX(score->material / MAX(score->runs, 1), problem->cost_scale);
}

/* Where the price is steered or swept, it starts from this. */
static inline double price_to_start_from(const Problem *problem, const Score *score) {
  static const double FIRST_PRICE = 0.01;
  return MAX(price_as_token(problem, score), FIRST_PRICE * price_of_typical_run(problem, score));
}
