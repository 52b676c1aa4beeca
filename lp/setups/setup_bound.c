/* Columns that carry their run's length, after Vanderbeck, "Exact algorithm for minimising the
 * number of setups in the one-dimensional cutting stock problem" (2000). A column is a pattern run
 * for a length that no maximum forbids, and costs its stock and one whole setup. Each order has two
 * rows, which must both reach 1:
 *
 *   the share of its minimum that a run makes, but no more than 1;
 *   1 for a run that makes all of that, and a half for any other, since it then needs two.
 *
 * Along a run's length the worth of a column bends or jumps only where an order is complete, so
 * just those lengths and the two ends are priced. */
#include "lp/setups/setup_bound.h"

#include "lp/master/simplex.h"
#include "lp/problem/numerics.h"
#include "lp/problem/request.h"

enum { MOST_LISTED = 400000, ROWS_AN_ORDER = 2 };
/* About what listing and pricing take, for each pair of orders. */
#define WORK_A_PAIR (40 * INT64_C(1000))

typedef struct {
  const Pattern *pattern;
  double length; /* in the LP's units */
  double ratio;  /* of its worth to its cost */
} Column;

typedef struct {
  Search *search;
  GPtrArray *patterns;
  double *duals;
  Column *best; /* for each order, of the columns that hold it */
  double scale; /* a cost that counts as 1 */
} Bounder;

/* The units of a run at which a content has made the minimum of its order. */
static double complete_at(const Problem *problem, Content content) {
  const Demand *demand = &problem->demands[content.order];
  return (double)demand->min / (demand->rate * content.count);
}

static void entries_of(const Problem *problem, Content content, double length,
                       double entries[ROWS_AN_ORDER]) {
  double complete = complete_at(problem, content);
  entries[0] = length >= complete ? 1 : length / complete;
  entries[1] = length >= complete ? 1 : 0.5;
}

static double cost_of(const Bounder *bounder, const Pattern *pattern, double length) {
  return problem_cost(bounder->search->problem, pattern) * length +
         bounder->search->terms.setup_cost;
}

static void weigh(Bounder *bounder, const Pattern *pattern, double length) {
  double worth = 0, entries[ROWS_AN_ORDER];
  EACH_CONTENT (content, pattern) {
    entries_of(bounder->search->problem, *content, length, entries);
    for (int row = 0; row < ROWS_AN_ORDER; row++)
      worth += entries[row] * bounder->duals[ROWS_AN_ORDER * content->order + row];
  }
  Column column = {pattern, length, worth / cost_of(bounder, pattern, length)};
  EACH_CONTENT (content, pattern)
    if (column.ratio > bounder->best[content->order].ratio)
      bounder->best[content->order] = column;
}

/* Returns the greatest ratio of any column. */
static double price(Bounder *bounder) {
  const Problem *problem = bounder->search->problem;
  const Job *job = problem->job;
  memset(bounder->best, 0, (size_t)problem->n_orders * sizeof(Column));
  for (guint p = 0; p < bounder->patterns->len; p++) {
    const Pattern *pattern = bounder->patterns->pdata[p];
    double longest = INFINITY;
    EACH_CONTENT (content, pattern) {
      int64_t chops = job_ceiling(job, content->order, job->rules.max_outs) / content->count;
      longest = MIN(longest, ((double)chops + 1) / problem->demands[content->order].rate);
    }
    weigh(bounder, pattern, 0);
    EACH_CONTENT (content, pattern)
      weigh(bounder, pattern, fmin(longest, complete_at(problem, *content)));
    bounder->search->effort.spent +=
        20 + 10 * (int64_t)pattern->n_contents * (pattern->n_contents + 1);
  }
  double most = 0;
  for (int i = 0; i < problem->n_orders; i++)
    most = MAX(most, bounder->best[i].ratio);
  return most;
}

static void add_column(const Bounder *bounder, Simplex *simplex, const Column *column) {
  const Pattern *pattern = column->pattern;
  g_autofree int *rows = g_new(int, ROWS_AN_ORDER * pattern->n_contents);
  g_autofree double *entries = g_new(double, ROWS_AN_ORDER * pattern->n_contents);
  int n = 0;
  EACH_CONTENT (content, pattern) {
    entries_of(bounder->search->problem, *content, column->length, entries + n);
    for (int row = 0; row < ROWS_AN_ORDER; row++)
      rows[n++] = ROWS_AN_ORDER * content->order + row;
  }
  simplex_set_entries(
      simplex,
      simplex_add_column(simplex, cost_of(bounder, pattern, column->length) / bounder->scale), rows,
      entries, n);
}

static bool list_all(Search *search, GPtrArray *patterns) {
  const Problem *problem = search->problem;
  bool complete = true;
  for (int group = 0; group < problem->job->n_groups && complete; group++) {
    g_auto(Pricing) pricing =
        pricing_start(problem, group, ANY_WORTH, DEPTH_FULL, MOST_LISTED, &search->effort);
    EACH_OF_GROUP (order, problem, group)
      if (problem->demands[*order].max > 0 || problem->job->rules.allow_scrap)
        pricing_add(&pricing, *order, problem->demands[*order].worth, UNLIMITED);
    complete = pricing.request.n_items == 0 ||
               problem->generator->list(&pricing.request, INFINITY, patterns);
  }
  return complete;
}

/* Farley's bound holds at every turn, so the effort may end at any. */
static double generate(Bounder *bounder) {
  const Problem *problem = bounder->search->problem;
  int n_rows = ROWS_AN_ORDER * problem->n_orders;
  g_autoptr(Simplex) simplex = simplex_new(n_rows);
  for (int row = 0; row < n_rows; row++) {
    const Demand *demand = &problem->demands[row / ROWS_AN_ORDER];
    /* A stand-in for a run of the order alone, and dearer than any that is likely. */
    double alone = 2 * (demand->worth * (double)demand->min + bounder->search->terms.setup_cost);
    simplex_bound_row(simplex, row, demand->min > 0, INFINITY);
    simplex_set_entries(simplex, simplex_add_column(simplex, alone / bounder->scale), &row,
                        &(double){1}, 1);
  }
  double bound = 0;
  for (double most = INFINITY; most > 1 + 10 * INTEGRALITY &&
                               simplex_solve(simplex, false, &bounder->search->effort) &&
                               !search_over(bounder->search);) {
    double worth = 0;
    for (int row = 0; row < n_rows; row++)
      worth += bounder->duals[row] = problem->demands[row / ROWS_AN_ORDER].min > 0
                                         ? fmax(0, simplex_dual(simplex, row)) * bounder->scale
                                         : 0;
    most = price(bounder);
    bound = most > 0 ? MAX(bound, worth / most) : bound;
    for (int i = 0; i < problem->n_orders; i++)
      if (bounder->best[i].ratio > 1)
        add_column(bounder, simplex, &bounder->best[i]);
  }
  return bound * (1 - SUMMING_ERROR);
}

void setup_bound_prove(Search *search, int64_t work) {
  const Problem *problem = search->problem;
  work = heuristic_work(HEURISTIC_SETUP_BOUND, (double)work);
  if (!problem->generator->enumerates ||
      WORK_A_PAIR * problem->n_orders * problem->n_orders > work ||
      !search_turn_to(search, HEURISTIC_SETUP_BOUND))
    return;
  int64_t allowed = search->effort.allowed;
  search->effort.allowed = search->effort.spent + work;
  g_autoptr(GPtrArray) patterns = patterns_new();
  g_autofree double *duals = g_new0(double, ROWS_AN_ORDER * problem->n_orders + 1);
  g_autofree Column *best = g_new(Column, problem->n_orders + 1);
  Bounder bounder = {search, patterns, duals, best,
                     search_best(search)->score.material / problem->n_orders +
                         search->terms.setup_cost};
  double bound = list_all(search, patterns) ? generate(&bounder) : 0;
  if (bound > search_best(search)->least)
    search_prove(search, bound);
  search->effort.allowed = allowed;
}
