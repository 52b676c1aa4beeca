#include "planner/web/prune/background.h"

#include "lp/master/simplex.h"

enum { ROUNDS = 2 };
static const double SHARES[ROUNDS] = {0.06, 1}; /* of the time limit */

struct BackgroundFrontier {
  int setting;
  Pruning *forks[ROUNDS];
  const GPtrArray *frontiers[ROUNDS];
  atomic_int rounds; /* that are done */
  atomic_bool stopped, failed;
  GThread *thread;
};

static void *trace(void *data) {
  BackgroundFrontier *background = data;
  for (int round = 0; round < ROUNDS && !background->stopped; round++) {
    Control control = {g_get_monotonic_time(), &background->stopped, .share = SHARES[round]};
    background->frontiers[round] = pruning_frontier(background->forks[round], &control);
    background->failed = pruning_take_failure(background->forks[round]);
    background->rounds++;
  }
  simplex_leave_thread();
  return NULL;
}

BackgroundFrontier *background_new(const Pruning *pruning) {
  BackgroundFrontier *background = g_new0(BackgroundFrontier, 1);
  background->setting = pruning_setting(pruning);
  for (int round = 0; round < ROUNDS; round++)
    background->forks[round] = pruning_fork(pruning);
  background->thread = g_thread_new("frontier", trace, background);
  return background;
}

void background_free(BackgroundFrontier *background) {
  background->stopped = true;
  g_thread_join(background->thread);
  for (int round = 0; round < ROUNDS; round++)
    pruning_free(background->forks[round]);
  g_free(background);
}

bool background_suits(const BackgroundFrontier *background, const Pruning *pruning) {
  return background->setting == pruning_setting(pruning);
}

bool background_is_searching(const BackgroundFrontier *background) {
  return background->rounds < ROUNDS;
}

const GPtrArray *background_frontier(const BackgroundFrontier *background) {
  int rounds = background->rounds;
  return rounds > 0 ? background->frontiers[rounds - 1] : NULL;
}

bool background_has_failed(const BackgroundFrontier *background) { return background->failed; }
