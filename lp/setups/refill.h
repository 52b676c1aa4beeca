/* Fills a hole in a plan with other runs. */
#pragma once

#include "lp/setups/hole.h"

typedef struct {
  double run_price;   /* added to the cost for each run */
  double short_price; /* and for each run below the minimum */
  double most;        /* a refill must cost less than this, those prices and the charges included */
  int most_runs;
  int width; /* of the beam */
} RefillTerms;

/* What runs cost under the terms, with the charges that they leave on the hole's orders. */
double refill_cost(const Hole *hole, const RefillTerms *terms, const Runs *runs);

/* The cheapest runs found that meet the hole's orders and are not the ones taken out; or NULL. */
Runs *refill(Hole *hole, const RefillTerms *terms);
