/* What the machines that cut one form of stock, sheets, rolls or lines, have in common: the part of
 * a generator's table that the solver asks about runs and amounts. */
#pragma once

#include "model/plan.h"

typedef enum {
  AMOUNTS_WHOLE,      /* a run is a count */
  AMOUNTS_CONTINUOUS, /* a run has any length, and gives each order's pieces at its job_pitch */
} Amounts;

/* How far the duplicates of merged orders have been served. */
typedef struct {
  const int *next; /* for each order, its next duplicate, or -1 */
  int *waiting;    /* for each merged order, the first duplicate with anything due */
  int64_t *due; /* for each order, the amount of one place in a pattern that it is still to get */
} Dues;

typedef struct {
  Amounts amounts;
  bool close; /* pricing is quick and exact, and the LP rounded up is nearly always a plan's cost */
  int64_t unit;        /* the amount that the LP counts as 1 */
  int64_t most_amount; /* that one place in a pattern can be run for */

  /* The count in a plain pattern of one order, on stock that it fits; 0 if there may be no such. */
  int64_t (*count_alone)(const Job *job, int order, int stock);

  /* The pieces in a unit of stock never have more footprint than it has room. */
  double (*footprint)(const Job *job, int order);
  double (*room)(const Job *job, int stock);

  /* The fewest runs that can hold these orders of one group, on the stock that is `open`. */
  int (*fewest_runs)(const Job *job, const int *orders, int n_orders, const bool *open);

  /* Whether a pattern may need pieces that are worth nothing, to be full enough; and whether one
   * that has lost pieces still is. */
  bool (*needs_padding)(const Job *job);
  bool (*is_full_enough)(const Job *job, const Pattern *pattern);

  /* Whether orders for the same piece may be planned as one. `share_out` then appends runs of the
   * job's own orders for one run of the merged ones. */
  bool (*may_merge)(const Job *job);
  void (*share_out)(const Job *job, const Run *run, Dues *dues, Runs *runs);

  /* Where runs are lined up so that orders carry on: the finished pattern, set so that least
   * changes after `before`, which may be NULL. NULL where the order of runs changes nothing. */
  Pattern *(*follow)(const Pattern *before, const Pattern *pattern);

  /* Where the order of runs and of their pieces decides how many knives move: settles both for
   * finished runs of one material. Else NULL. */
  void (*line_up)(const Job *job, Run *runs, int n);
} StockForm;
