/* The pruning engine: a plan with operations on it, each of which can be undone.
 *
 * Every pattern has a number that stays the same throughout, and a run bears its pattern's number.
 * An operation that is refused changes nothing and fails with ERROR_UNMET, or with ERROR_INPUT if
 * it names what does not exist. What the engine returns belongs to it, unless said otherwise, and
 * lasts until the next operation. */
#pragma once

#include "lp/control.h"
#include "model/plan.h"

typedef struct Pruning Pruning;

/* Takes over the plan, which must have passed the checker. Within the engine its coils are whole.
 */
Pruning *pruning_new(Plan *finished);
void pruning_free(Pruning *pruning);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Pruning, pruning_free)

/* The plan as it stands, which may leave orders unmet; and the one that pruning started from. */
const Plan *pruning_plan(const Pruning *pruning);
const Plan *pruning_start(const Pruning *pruning);

/* A number that tells this state from every other that there has been. */
int pruning_version(const Pruning *pruning);

/* A number that is the same for states with the same rules and locks. */
int pruning_setting(const Pruning *pruning);

/* A new engine that starts from the present state, which must be whole, and searches on one thread.
 * It shares nothing that changes, so it may trace a frontier while this one is used. */
Pruning *pruning_fork(const Pruning *pruning);

/* The pieces that an order lacks. What a partial plan never made does not count. */
int64_t pruning_missing(const Pruning *pruning, int order);
bool pruning_is_whole(const Pruning *pruning);

bool pruning_is_locked(const Pruning *pruning, int id);

/* The order that no other run makes, so that the run cannot go; or -1. */
int pruning_sole_order(const Pruning *pruning, int id);

/* Patterns that were added but are not in use, as runs with an amount of 0. */
const Runs *pruning_idle(const Pruning *pruning);

/* The run with this number; its amount is 0 if the pattern is not in use. */
bool pruning_find(const Pruning *pruning, int id, Run *run, GError **error);

/* A new array of unused patterns, the most promising first; those that hold `order`, unless -1. */
Runs *pruning_suggest(Pruning *pruning, int order);

/* A step that has been tried ahead of time. */
typedef struct {
  int pattern; /* to drop or to add; 0 if there is no such step */
  Plan *after;
  bool meets_orders;
} Move;

/* A wider tolerance. */
typedef struct {
  int order;
  bool over; /* else under */
  Share needed;
} ToleranceChange;

enum { MOST_CHANGES = 4 };

/* Tolerances that together would let a run go. */
typedef struct {
  int run, n_changes;
  ToleranceChange changes[MOST_CHANGES];
} Relaxation;

typedef struct {
  Move drop; /* the shortest run that can go */
  Move add;  /* a pattern that meets unmet orders, or one that replaces several runs */
  GArray
      *relaxations; /* of Relaxation: for the shortest runs that cannot go, the weightiest first */
  bool exhaustive;  /* every run shorter than the one to drop was tried */
} Advice;

const Advice *pruning_advise(Pruning *pruning);

/* What dropping the run would give, with a new plan; no step at all if it would be refused. */
Move pruning_try_drop(Pruning *pruning, int id);

/* With an `id` of 0 each takes the advice. */
bool pruning_drop(Pruning *pruning, int id, GError **error);
bool pruning_add(Pruning *pruning, int id, GError **error);

bool pruning_lock(Pruning *pruning, int id, bool locked, GError **error);

bool pruning_set_rules(Pruning *pruning, const Rules *rules, GError **error);
bool pruning_set_tolerance(Pruning *pruning, ToleranceChange change, GError **error);

/* Searches as `plan` does, within the time limit, and moves to the best plan found. */
void pruning_auto(Pruning *pruning, const Control *control);

/* An array of Plan: the cheapest found for each number of setups, the fewest first. It is kept
 * until a rule or a lock changes. */
const GPtrArray *pruning_frontier(Pruning *pruning, const Control *control);
bool pruning_frontier_cut_short(const Pruning *pruning);

/* Moves to the plan with so many setups, of a frontier that was traced under the present setting.
 */
bool pruning_pick(Pruning *pruning, const GPtrArray *frontier, int setups, GError **error);

/* Whether some operation since the last call had to go on without an LP, so that its answer may
 * fall short. */
bool pruning_take_failure(Pruning *pruning);

/* Makes the present state the earliest that undo goes back to. */
void pruning_forget_past(Pruning *pruning);
bool pruning_is_at_outset(const Pruning *pruning);

bool pruning_undo(Pruning *pruning, GError **error);
bool pruning_can_redo(const Pruning *pruning);
bool pruning_redo(Pruning *pruning, GError **error);

/* A new plan to store, whose parent is the starting one; refused unless it passes the checker. */
Plan *pruning_result(const Pruning *pruning, GError **error);
