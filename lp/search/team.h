/* Runs one pass of searching over the parts of a job, on several threads.
 *
 * While there are parts enough, each gets one thread. Otherwise several threads search one part
 * side by side, each a worker with random numbers of its own. */
#pragma once

#include "lp/control.h"
#include "lp/search/parts.h"

typedef struct {
  GPtrArray *parts;
  int threads;
  guint32 seed; /* moves on with every pass */
  const Control *control;
  double most_material; /* a search for fewer setups that stays above this is given up; or 0 */
  bool persists;        /* rather than refuse the job with time to spare */
  bool cut_short;       /* the clock or the user ended some search */
  bool lp_failed;       /* in some search */
  Statistics statistics[N_HEURISTICS];
} Team;

/* A team with the job's threads and seed. */
Team team_for(const Job *job, GPtrArray *parts, const Control *control);

/* As search_uses, for the heuristics that work on the whole job. */
bool team_uses(Team *team, Heuristic heuristic);

static inline Part *team_part(const Team *team, guint index) { return team->parts->pdata[index]; }

typedef struct Pass Pass;

struct Pass {
  /* Only worker 0 may write to the part, and only what no other worker reads. */
  void (*task)(Search *search, Part *part, const Pass *pass);

  int64_t work; /* allowed to each search */
  int64_t deadline;
  bool one_worker;
  bool counts_runs; /* fewer runs at equal cost count as progress too */
  void *data;
};

/* Gives each part a share of one thread's work, by its orders. */
void team_share_by_orders(Team *team);

/* The work that the stage in hand has taken, on one thread. */
int64_t team_spent(const Team *team);

/* Whether the clock or the user ends the stage that has this deadline; notes it if so. */
bool team_is_past(Team *team, int64_t deadline);

/* Runs the task on every part that is not done, and keeps each part's incumbent. */
void team_run(Team *team, const Pass *pass);

/* Runs the task once on every part, with no limit on its work. */
void team_run_all(Team *team, Pass pass);

/* Whether the search is to go on to the end of its time, whatever its work: some part has no plan
 * that may be cut, nor a proof that there is none. */
bool team_must_persist(const Team *team);
