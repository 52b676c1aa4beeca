/* Runs one pass of searching over the parts of a job, on several threads.
 *
 * While there are parts enough, each gets one thread. Otherwise several threads search one part
 * side by side, each in a worker with random numbers of its own. */
#pragma once

#include "lp/control.h"
#include "lp/search/parts.h"

typedef struct {
  GPtrArray *parts;
  int threads;
  guint32 seed; /* moves on with every pass */
  const Control *control;
  bool cut_short; /* the clock or the user ended some search */
  bool lp_failed; /* in some search */
} Team;

/* A team with the job's threads and seed. */
Team team_for(const Job *job, GPtrArray *parts, const Control *control);

typedef struct {
  int64_t work; /* on one thread */
  int64_t deadline;
} Allowance;

/* What the job's time limit, or the default for its size, comes to. */
Allowance team_allowance(const Job *job, const Control *control);

typedef struct Pass Pass;

struct Pass {
  /* Only worker 0 may write to the part, and only what no other worker reads. */
  void (*task)(Search *search, Part *part, int worker, const Pass *pass);

  int64_t work; /* allowed to each search */
  int64_t deadline;
  bool one_worker;
  bool counts_runs; /* fewer runs at equal cost count as progress too */
  void *data;
};

/* The work that the stage in hand has taken, on one thread. */
int64_t team_spent(const Team *team);

/* Whether the clock or the user ends the stage that has this deadline; notes it if so. */
bool team_is_past(Team *team, int64_t deadline);

/* Runs the task on every part that is not done, and keeps each part's best find. */
void team_run(Team *team, const Pass *pass);
