/* Columns that carry their run's length, after Vanderbeck, "Exact algorithm for minimising the
 * number of setups in the one-dimensional cutting stock problem" (2000). A column is a pattern run
 * for a length that no maximum forbids, and costs its stock and one whole setup. Each order has two
 * rows, which must both reach 1:
 *
 *   the share of its minimum that a run makes, but no more than 1;
 *   1 for a run that makes all of that, and a half for any other, since it then needs two.
 *
 * Along a run's length the worth of a column bends or jumps only where an order is complete, so
 * just those lengths and the two ends are needed. */
#pragma once

#include "lp/search/search.h"

enum { ROWS_AN_ORDER = 2 };

/* A plan that is within this share of their bound is not worth searching on for. */
#define SETUP_BOUND_GAP 4.9e-4

typedef struct {
  Search *search;
  double shortest; /* run that counts, in the LP's units */
  double scale;    /* a cost that counts as 1 */
} RunColumns;

typedef struct {
  const Pattern *pattern;
  double length; /* in the LP's units */
} RunColumn;

/* Appends the pattern's RunColumns; none if even the shortest run of it would make too many. */
void run_columns_of(const RunColumns *columns, const Pattern *pattern, GArray *found);
double run_column_cost(const RunColumns *columns, RunColumn column);
/* At these dual values of the orders' rows. */
double run_column_worth(const RunColumns *columns, RunColumn column, const double *duals);
/* Fills in its entries in the orders' rows, and returns how many they are. */
int run_column_entries(const RunColumns *columns, RunColumn column, int *rows, double *entries);
