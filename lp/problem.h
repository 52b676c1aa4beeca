/* A job as the solver sees it: what each piece is worth, what each stock costs, and the generator.
 * The solver asks only whether runs are whole sheets or can be any length, never for the machine.
 *
 * A problem is read-only once made, and shared between threads. */
#pragma once

#include "model/plant/money.h"
#include "patterns/generator.h"

typedef struct {
  int64_t min, target, max;
  double worth;   /* of a piece's own area in the cheapest stock that fits it */
  double charge;  /* for each piece short of `target` */
  double penalty; /* for each piece short of `min`: more than making it could cost */
  double credit;  /* for each piece beyond `target` */
  double rate;    /* pieces for each count of a pattern, in one unit of a run */
} Demand;

typedef struct {
  Job *job;
  const Generator *generator;
  int n_orders, n_stocks;
  bool divisible; /* a run may have any length */
  double unit;    /* the amount that the LP counts as 1: a sheet or a metre */
  Demand *demands;
  double *costs; /* of a unit of each stock */
  double dearest;
  double
      cost_scale; /* what tolerances go by: `dearest`, unless that is far above what the job pays */
  double step;    /* every plan's material cost is a multiple of it; or 0 */
  int64_t capacity;    /* the amount of all stock together that the machine's hours allow */
  int *coil_of;        /* for each stock from a limited coil the first of that coil, else -1 */
  bool *serves;        /* by group, then stock */
  int *by_group;       /* the orders, group by group ... */
  int *group_ends;     /* ... and where each group ends */
  bool has_free_stock; /* whose `costs` are tokens */
  bool needs_padding;  /* a pattern may need lanes that are worth nothing, to keep its trim down */
  bool rationed;       /* a search may close any stock, or limit it */
  bool may_fall_short, may_earn_credit;
} Problem;

Problem *problem_new(Job *job);
void problem_free(Problem *problem);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Problem, problem_free)

/* Of a plain grid of one order on a stock that it fits: pieces on a sheet, or lanes on a roll. */
int64_t pieces_alone(const Job *job, int order, int stock);

/* Whether any number of the order can be cut on its own from the stock, whatever else is planned.
 */
bool problem_can_always_cut(const Problem *problem, int order, int stock);

static inline double problem_run_cost(const Problem *problem, int stock, int64_t amount) {
  return problem->costs[stock] * ((double)amount / problem->unit);
}

/* The part of a limited `capacity` that so many setups take. */
static inline int64_t problem_setting_up(const Problem *problem, int setups) {
  return (int64_t)MIN(job_hours(problem->job, 0, setups) * job_hourly_amount(problem->job),
                      (double)problem->capacity);
}

/* The depth for pricing that is called many times: fair, or less where less misses nothing. */
static inline Depth problem_fair_depth(const Problem *problem) {
  return MIN(DEPTH_FAIR, problem->generator->complete_depth(problem->job));
}

/* Whether the stock can give some order of the group. */
static inline bool problem_serves(const Problem *problem, int group, int stock) {
  return problem->serves[group * problem->n_stocks + stock];
}

static inline int problem_group_start(const Problem *problem, int group) {
  return group > 0 ? problem->group_ends[group - 1] : 0;
}

/* The charge and the penalty for an order of which `made` are cut. */
static inline double demand_lack(const Demand *demand, int64_t made) {
  if (made >= demand->target)
    return 0;
  return demand->charge * (double)(demand->target - MAX(made, demand->min)) +
         demand->penalty * (double)MAX(0, demand->min - made);
}

/* What some runs have made and drawn so far. */
typedef struct {
  int64_t *made;     /* of each order */
  int64_t *drawn;    /* of each stock */
  int64_t *uncoiled; /* the Length of each limited coil, at its first stock */
  int64_t total;     /* of all stock */
} Tally;

/* The tally of `runs`, which may be NULL. */
Tally tally_of(const Problem *problem, const Runs *runs);
void tally_clear(Tally *tally);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

/* Counts a run in, or with `sign` -1 out again. */
void tally_add(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
               int sign);

static inline int64_t tally_need(const Tally *tally, const Problem *problem, int order) {
  return MAX(0, problem->demands[order].target - tally->made[order]);
}

static inline int64_t tally_room(const Tally *tally, const Problem *problem, int order) {
  return MAX(0, problem->demands[order].max - tally->made[order]);
}

static inline int64_t tally_on_hand(const Tally *tally, const Problem *problem, int stock) {
  const Stock *from = &problem->job->stocks[stock];
  int64_t left = from->available - tally->drawn[stock];
  if (problem->coil_of[stock] >= 0) {
    Length rest = from->coil_available - tally->uncoiled[problem->coil_of[stock]];
    left = MIN(left, rest < 0 ? -1 : rest / from->length);
  }
  return problem->capacity == UNLIMITED ? left : MIN(left, problem->capacity - tally->total);
}
