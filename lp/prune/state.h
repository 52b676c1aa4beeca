/* The inside of the pruning engine: its states, and the numbers of its patterns. */
#pragma once

#include "lp/prune/pruning.h"
#include "lp/search/parts.h"
#include "lp/search/search.h"
#include "lp/setups/guide.h"

/* One step of the history. Only its advice and replacements are filled in later. */
typedef struct {
  int version;
  int setting; /* the same for states with the same rules and locks */
  Plan *plan;
  Problem *problem;
  Score score;
  Runs *locked, *idle, *dropped;
  Advice *advice; /* or NULL */
  bool read;      /* pruning_read_on has searched from it */
  GHashTable
      *replacements; /* by a run's number, its part's Runs without it; NULL if none were found */
} State;

typedef struct Scout Scout;

struct Pruning {
  GPtrArray *history;
  guint now, outset;
  int versions;
  GPtrArray *patterns; /* by number, laid out for the floor; NULL where there is none */
  GHashTable *numbers; /* of patterns */
  int64_t *excused;    /* for each order, the most that a partial plan is held to; else UNLIMITED */
  GHashTable *laid_out; /* patterns that may have no number */
  Scout *scout;         /* or NULL */
  bool hasty, restoring;
  GPtrArray *frontier; /* or NULL; as of this version, and these finds of the scout's */
  int frontier_version, frontier_finds;
  int traced_setting; /* whose frontier has had its whole search, or -1 */
  bool frontier_cut_short;
  bool *failed;    /* some LP has, since that was last asked; set even by steps that only look */
  bool has_failed; /* or before */
};

static inline State *state_now(const Pruning *pruning) {
  return pruning->history->pdata[pruning->now];
}

/* The pattern's number, which it is given if it has none. */
int state_number(Pruning *pruning, const Pattern *pattern);

/* The same, or 0. */
int state_number_if_any(const Pruning *pruning, const Pattern *pattern);
/* Takes over a pattern that is laid out, under this number. */
void state_enter(Pruning *pruning, Pattern *pattern, int id);
/* The problem of a job in this dialogue. */
Problem *state_problem(const Pruning *pruning, const Job *job);

/* A new plan of these runs: numbered, laid out, in cutting order, with its duals and bound. */
Plan *state_plan(Pruning *pruning, Job *job, const Runs *runs);

/* The same, to look at: a pattern with no number gets none. */
Plan *state_sketch(Pruning *pruning, Job *job, const Runs *runs);
/* Makes the plan, which it takes over, the present state. The locks and the idle and dropped
 * patterns carry over, for the caller to adjust. */
State *state_push(Pruning *pruning, Plan *plan);

/* A search on the present state that may do `work`, and always draws the same random numbers. */
Search state_search(const Pruning *pruning, const Problem *problem, int64_t work);

/* Gives the part its guide, and its runs to start from. */
void state_furnish(const Pruning *pruning, Part *part);
/* The runs and idle patterns in play, less number `without`. */
Runs *state_in_play(const State *state, int without);

void advice_free(Advice *advice);

/* Fails unless the run is in use, and not locked. */
bool state_may_take_out(const Pruning *pruning, const Run *run, GError **error);

/* Drops a reference to a pattern, which may be NULL. */
void state_forget_pattern(void *pattern);
