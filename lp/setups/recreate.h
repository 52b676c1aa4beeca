/* Solves a subproblem: recreates with other runs what a ruin has taken out. */
#pragma once

#include "lp/setups/subproblem.h"

typedef struct {
  double run_price;   /* added to the cost for each run */
  double short_price; /* and for each run below the minimum; twice for each split too many */
  double most; /* a solution must cost less than this, those prices and the charges included */
  int most_runs, runs_hoped;
  int width; /* of the beam */
  /* What is guessed of the part not yet filled: the price in runs of each open order, and the share
   * by which its material will cost more than the LP says. */
  double run_guess, markup;
  double scatter; /* on rolls, the share by which chance moves `run_guess` from order to order */
} RecreateTerms;

/* What runs cost under the terms, with the charges that they leave on its orders. */
double recreate_cost(const Subproblem *sub, const RecreateTerms *terms, const Runs *runs);

/* The cheapest runs found that meet its orders and are not the ones taken out; or NULL. */
Runs *recreate(Subproblem *sub, const RecreateTerms *terms);
