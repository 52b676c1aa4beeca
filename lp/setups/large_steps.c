#include "lp/setups/large_steps.h"

#include "lp/material/dealing.h"
#include "lp/material/repacking.h"
#include "lp/recombine/recombine.h"
#include "lp/setups/long_runs.h"

/* Small steps reach all of a plan of so few runs, so it gets a third of the usual work on long
 * runs. */
enum { FEW_RUNS = 8 };
void large_steps_take(Search *search, const Annealing *annealing, int64_t stage_work, Runs **runs) {
  Effort *effort = &search->effort;
  /* Where each run is one coil, a setup is only a part of its price. */
  if (dealing_suits(search) && !annealing->frontier && runs_below(*runs, 2) == (int)(*runs)->len) {
    dealing_run(search, annealing->guide->locked,
                heuristic_work(HEURISTIC_DEAL, (double)(effort->allowed - effort->spent)));
    runs_replace(runs, runs_copy(search_best(search)->runs));
  }
  recombine_runs(search, annealing->guide, runs, effort->allowed - effort->spent);
  LongRuns terms = {annealing->guide, annealing->run_price, stage_work, annealing->frontier};
  int64_t rest = effort->allowed - effort->spent;
  if (stage_work > 0)
    long_runs_rebuild(
        search, &terms, runs,
        heuristic_work(HEURISTIC_LONG_RUNS,
                       (double)rest * MIN(1, MAX((*runs)->len, FEW_RUNS) / (3.0 * FEW_RUNS))));
  effort->allowed =
      MAX(effort->allowed, effort->spent + rest / 4); /* for the last sheets of what that made */
  if (stage_work > 0 && annealing->guide->locked->len == 0 && search->problem->generator->tighten)
    repacking_merge_runs(search, runs, (effort->allowed - effort->spent) / 4);
  Score score = score_of(search->problem, &search->terms, *runs);
  if (annealing->frontier)
    frontier_add(annealing->frontier, *runs, &score);
}
