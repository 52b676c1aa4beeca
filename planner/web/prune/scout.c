#include "planner/web/prune/scout.h"

#include "lp/master/simplex.h"

enum { ROUNDS = 2 };
static const double SHARES[ROUNDS] = {0.06, 1}; /* of the time limit */

struct Scout {
  int setting;
  Pruning *forks[ROUNDS];
  const GPtrArray *frontiers[ROUNDS];
  atomic_int rounds; /* that are done */
  atomic_bool stopped;
  GThread *thread;
};

static void *trace(void *data) {
  Scout *scout = data;
  for (int round = 0; round < ROUNDS && !scout->stopped; round++) {
    Watch watch = {g_get_monotonic_time(), &scout->stopped, .share = SHARES[round]};
    scout->frontiers[round] = pruning_frontier(scout->forks[round], &watch);
    scout->rounds++;
  }
  simplex_leave_thread();
  return NULL;
}

Scout *scout_new(const Pruning *pruning) {
  Scout *scout = g_new0(Scout, 1);
  scout->setting = pruning_setting(pruning);
  for (int round = 0; round < ROUNDS; round++)
    scout->forks[round] = pruning_fork(pruning);
  scout->thread = g_thread_new("scout", trace, scout);
  return scout;
}

void scout_free(Scout *scout) {
  scout->stopped = true;
  g_thread_join(scout->thread);
  for (int round = 0; round < ROUNDS; round++)
    pruning_free(scout->forks[round]);
  g_free(scout);
}

bool scout_suits(const Scout *scout, const Pruning *pruning) {
  return scout->setting == pruning_setting(pruning);
}

bool scout_is_searching(const Scout *scout) { return scout->rounds < ROUNDS; }

const GPtrArray *scout_frontier(const Scout *scout) {
  int rounds = scout->rounds;
  return rounds > 0 ? scout->frontiers[rounds - 1] : NULL;
}
