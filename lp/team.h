/* Runs one pass of searching over the parts of a job, on several threads.
 *
 * While there are parts enough, each gets one thread. Otherwise several threads search one part
 * side by side, each in a lane with random numbers of its own. */
#pragma once

#include "lp/parts.h"
#include "lp/watch.h"

typedef struct {
  GPtrArray *parts;
  int threads;
  guint32 seed; /* moves on with every pass */
  const Watch *watch;
  bool cut_short; /* the clock or the user ended some search */
} Team;

typedef struct Pass Pass;

struct Pass {
  /* Only lane 0 may write to the part, and only its `root`. */
  void (*task)(Search *search, Part *part, int lane, const Pass *pass);
  Terms terms;
  int64_t work; /* allowed to each search */
  int64_t deadline;
  bool one_lane;
  void *data;
};

/* Runs the task on every part that is not done, and keeps each part's best find. */
void team_run(Team *team, const Pass *pass);
