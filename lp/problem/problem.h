/* A job as the solver sees it: what each piece is worth, what each stock costs and uses up, and the
 * generator, which answers every question about the machine.
 *
 * A problem is read-only once made, and shared between threads. */
#pragma once

#include "lp/problem/numerics.h"
#include "lp/problem/tuning.h"
#include "model/plant/money.h"
#include "model/plant/resources.h"
#include "patterns/generator.h"

typedef struct {
  int64_t min, target, max;
  double worth;   /* of a piece's own area in the cheapest stock that fits it */
  double charge;  /* for each piece short of `target` */
  double penalty; /* for each piece short of `min`: more than making it could cost */
  double credit;  /* for each piece beyond `target` */
  double rate;    /* pieces for each count of a pattern, in one unit of a run */
  double lot;     /* pieces that a usual place in a pattern gives, and that the LP counts as 1 */
} Demand;

typedef struct {
  Job *job;
  const Generator *generator;
  const StockForm *form;
  const Tuning *tuning;
  int n_orders, n_stocks;
  double unit; /* the amount that the LP counts as 1: a sheet or a metre */
  Demand *demands;
  Resources resources;
  double *costs;       /* of a unit of each stock; of a coil, its longest sheet ... */
  CutOff *cut_offs;    /* ... and how that goes by length */
  double dearest;      /* of the units, with a coil's sheets at a usual length */
  double cost_scale;   /* what precision goes by: `dearest`, unless the job pays far less */
  double step;         /* every plan's material cost is a multiple of it; or 0 */
  bool *serves;        /* by group, then stock */
  int *by_group;       /* the orders, group by group ... */
  int *group_starts;   /* ... and where each group starts, and the last one ends */
  bool has_free_stock; /* whose `costs` are tokens */
  bool needs_padding;  /* a pattern may need pieces that are worth nothing */
  bool has_lots;       /* some place in a pattern gives several pieces, all or none */
  bool has_quotas;     /* a search may close any stock, or limit it */
  bool may_fall_short, may_earn_credit;
} Problem;

Problem *problem_new(Job *job);
void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared */
#define EACH_OF_GROUP(order, problem, group)                                                       \
  for (const int *order = (problem)->by_group + (problem)->group_starts[group];                    \
       (order) < (problem)->by_group + (problem)->group_starts[(group) + 1]; (order)++)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Whether runs are counts of patterns from which not just any piece may be left out. */
static inline bool problem_is_rigid(const Problem *problem) {
  return problem->form->amounts == AMOUNTS_WHOLE && (problem->needs_padding || problem->has_lots);
}

static inline bool problem_has_floor(const Problem *problem) {
  return problem_is_rigid(problem) && problem->needs_padding;
}

/* Whether any number of the order can be cut on its own from the stock, whatever else is planned.
 */
bool problem_can_always_cut(const Problem *problem, int order, int stock);

/* What a unit of the pattern is worth at these values of pieces. */
double problem_worth(const Problem *problem, const Pattern *pattern, const double *values);

/* A dual value near an order's penalty tells that something ran out, not what a piece costs. */
static inline bool demand_has_cost(const Demand *demand, double dual) {
  return 2 * dual < demand->penalty;
}

/* Of a unit of the stock; of a coil, a sheet of a usual length. */
double problem_usual_cost(const Problem *problem, int stock);
/* Of a unit of the pattern. */
static inline double problem_cost(const Problem *problem, const Pattern *pattern) {
  double cost = problem->costs[pattern->stock];
  return pattern->length ? cost * cut_off_price(&problem->cut_offs[pattern->stock],
                                                pattern_share(problem->job, pattern))
                         : cost;
}

static inline double problem_run_cost(const Problem *problem, const Pattern *pattern,
                                      int64_t amount) {
  return problem_cost(problem, pattern) * ((double)amount / problem->unit);
}

/* As pattern_reduce, on the shortest sheet that will then do. */
Pattern *problem_reduce(const Problem *problem, const Pattern *pattern, const int *counts);

/* Whether any resource may keep the stock from being used. */
bool problem_limits(const Problem *problem, int stock);

/* The depth for pricing that is called many times: fair, or less where less misses nothing. */
static inline Depth problem_fair_depth(const Problem *problem) {
  return MIN(DEPTH_FAIR, problem->generator->complete_depth(problem->job));
}

/* Whether the stock can give some order of the group. */
static inline bool problem_serves(const Problem *problem, int group, int stock) {
  return problem->serves[group * problem->n_stocks + stock];
}

/* The charge and the penalty for an order of which `made` are cut. */
static inline double demand_lack(const Demand *demand, int64_t made) {
  if (made >= demand->target)
    return 0;
  return demand->charge * (double)(demand->target - MAX(made, demand->min)) +
         demand->penalty * (double)MAX(0, demand->min - made);
}
