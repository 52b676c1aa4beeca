/* The master LP: how much of each pattern to cut. It has a row for each order and each limited
 * resource, and elastic columns that keep it feasible. It holds a reference to each of its
 * patterns.
 *
 * Values are in the problem's units of a run, costs and duals in the job's money. */
#pragma once

#include "lp/problem/tally.h"

/* What the LP is asked. */
typedef struct {
  bool minimum_only; /* aim at each order's minimum, not its quantity */
  bool credit;       /* let surplus earn its credit */
  bool capped;       /* keep to each maximum; otherwise the excess is left out afterwards */
  bool limited;      /* count no more pieces on a sheet, or lanes, than its order still wants */
} Goal;

typedef struct Master Master;

/* The patterns and basis of a master, which unlike the master may pass between threads. */
typedef struct MasterState MasterState;

/* `state` may be NULL. */
Master *master_new(const Problem *problem, const MasterState *state);
void master_free(Master *master);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Master, master_free)

MasterState *master_save(const Master *master);
void master_state_free(MasterState *state);

/* Every pattern that the saved master knew. */
const GPtrArray *master_state_patterns(const MasterState *state);

/* Asks for what is left after `tally`. */
void master_aim(Master *master, const Tally *tally, Goal goal);

/* Rows that must be full cannot leave a part of the last stock unused. So for a problem that
 * `problem_has_floor`, the LP may be made to spend this much on material, until it is aimed again.
 */
void master_set_floor(Master *master, double cost);
bool master_has_floor(const Master *master);

/* The residual demand of an order, in pieces. */
typedef struct {
  double firm, wanted, room; /* up to the minimum, the aim and the maximum */
  double credit;
  int64_t limit; /* that count on one sheet */
  int64_t most;  /* with more than this a pattern is of no use */
} Residual;

const Residual *master_residual(const Master *master, int order);

/* Returns false if the master has such a pattern already. */
bool master_add(Master *master, const Pattern *pattern);

/* Holds a column between two values. */
void master_bound(Master *master, int column, double low, double high);

/* Returns false when the effort ended first, or the LP failed; there is then no solution. */
bool master_solve(Master *master, Effort *effort);

/* After master_solve, looks briefly for whole sheets of the patterns that it has, and appends them
 * to `runs`. Returns whether it found any such solution. */
bool master_solve_whole(Master *master, Runs *runs, Effort *effort);

/* The pieces, or lots of them, by which the solution falls short of the minimums. */
double master_unmet(const Master *master);

/* Brings back patterns set aside that would now lower the cost, and returns how many. Before that
 * it sets aside the least promising, if there are many; columns are then numbered anew. */
int master_refresh(Master *master, Effort *effort);

int master_size(const Master *master);
const Pattern *master_pattern(const Master *master, int column);
double master_value(const Master *master, int column);
/* Appends the columns that the solution uses for at least `least`, each for the whole amount in it.
 */
void master_runs(const Master *master, double least, Runs *runs);

double master_objective(const Master *master);

/* For each order, what one more piece would cost. */
const double *master_duals(const Master *master);

/* For each stock, its cost plus what its scarcity is worth; INFINITY when it has run out. */
const double *master_prices(const Master *master);
const CutOff *master_cut_offs(const Master *master);

/* The same for a unit of the pattern. */
double master_price(const Master *master, const Pattern *pattern);

/* What the scarcity of all the resources that the LP may draw is worth. */
double master_scarcity(const Master *master);

/* What a unit of the pattern is worth at these values of pieces, as the master counts it. */
double master_worth(const Master *master, const Pattern *pattern, const double *values);

/* Whether the pattern would lower the cost. */
bool master_would_gain(const Master *master, const Pattern *pattern);
