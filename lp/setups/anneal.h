/* Trades material against setups by taking a few runs out and recreating them, many times.
 */
#pragma once

#include "lp/setups/frontier.h"
#include "lp/setups/subproblem.h"

typedef struct {
  const Guide *guide;
  PatternCache *cache;
  double run_price;    /* what the search takes a run to cost; moved to meet a limit on setups */
  Frontier *frontier;  /* is shown every plan on the way; or NULL */
  bool adds_no_runs;   /* a step adds no more runs than it took out */
  Heuristic heuristic; /* that has the credit */
} Annealing;

/* Cools the plan in `*current`, replacing it as it goes, until the search is over. The search keeps
 * the best plan by its own terms. */
void anneal(Search *search, Annealing *annealing, Runs **current);

/* One step: takes out run `first` and `count - 1` more, and returns the plan with them replaced
 * by at most `most_runs` runs, for less than `slack` more than before. Or NULL. */
Runs *anneal_step(Search *search, const Annealing *annealing, const Runs *runs, int first,
                  int count, int most_runs, double slack);

/* The same, where `taken` may hold runs of one group that are out already, as in ruin_split. */
Runs *anneal_step_from(Search *search, const Annealing *annealing, const Runs *runs, Runs *taken,
                       int first, int count, int most_runs, double slack);
