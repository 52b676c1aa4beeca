/* The inside of the pruning engine: its states, and the numbers of its patterns. */
#pragma once

#include "lp/prune/pruning.h"
#include "lp/search/search.h"
#include "lp/setups/guide.h"

/* One step of the history. Only its advice is filled in later. */
typedef struct {
  int version;
  int setting; /* the same for states with the same rules and locks */
  Plan *plan;
  Problem *problem;
  Score score;
  Runs *locked, *idle, *dropped;
  Advice *advice; /* or NULL */
} State;

struct Pruning {
  GPtrArray *history;
  guint now, outset;
  int versions;
  GPtrArray *patterns; /* by number, laid out for the floor; NULL where there is none */
  GHashTable *numbers; /* of patterns */
  int64_t *excused;    /* for each order, the most that a partial plan is held to; else UNLIMITED */
  GPtrArray *frontier;
  int frontier_setting;
  bool frontier_cut_short;
  bool *failed;    /* some LP has, since that was last asked; set even by steps that only look */
  bool has_failed; /* or before */
};

static inline State *state_now(const Pruning *pruning) {
  return pruning->history->pdata[pruning->now];
}

/* The pattern's number, which it is given if it has none. */
int state_number(Pruning *pruning, const Pattern *pattern);

/* The problem of a job in this dialogue. */
Problem *state_problem(const Pruning *pruning, const Job *job);

/* A new plan of these runs: numbered, laid out, in cutting order, with its duals and bound. */
Plan *state_plan(Pruning *pruning, Job *job, const Runs *runs);

/* Makes the plan, which it takes over, the present state. The locks and the idle and dropped
 * patterns carry over, for the caller to adjust. */
State *state_push(Pruning *pruning, Plan *plan);

/* A search on the present state that may do `work`, and always draws the same random numbers. */
Search state_search(const Pruning *pruning, const Problem *problem, int64_t work);

/* A guide with the starting plan's duals and patterns, and the present locks. */
Guide *state_guide(const Pruning *pruning, const Problem *problem);

/* The runs and idle patterns in play, less number `without`. */
Runs *state_in_play(const State *state, int without);

/* Whether `runs` has each of `wanted`, at the same amount. */
bool runs_include(const Runs *runs, const Runs *wanted);

void runs_remove(Runs *runs, int id);
