/* Column generation over the columns of run_columns.h. */
#include "lp/exact/setup_bound.h"

#include <math.h>

#include "lp/exact/run_columns.h"
#include "lp/exact/run_tree.h"
#include "lp/master/simplex.h"
#include "lp/problem/numerics.h"
#include "lp/problem/request.h"

enum { MOST_LISTED = 400000, MOST_BRANCHED = 1500 };
/* About what listing and pricing take, for each pair of orders. */
#define WORK_A_PAIR (40 * INT64_C(1000))

typedef struct {
  RunColumn column;
  double ratio; /* of its worth to its cost */
} Offer;

typedef struct {
  RunColumns columns;
  GArray *all;   /* of RunColumn, those of one pattern together */
  Offer *best;   /* for each order, of the columns that hold it */
  double *duals; /* at which no column is worth more than it costs ... */
  double bound;  /* ... and their sum */
} Bounder;

/* Returns the greatest ratio of any column. */
static double price(Bounder *bounder, const double *duals) {
  Search *search = bounder->columns.search;
  memset(bounder->best, 0, (size_t)search->problem->n_orders * sizeof(Offer));
  double most = 0;
  for (guint c = 0; c < bounder->all->len; c++) {
    RunColumn column = g_array_index(bounder->all, RunColumn, c);
    double ratio = run_column_worth(&bounder->columns, column, duals) /
                   run_column_cost(&bounder->columns, column);
    EACH_CONTENT (content, column.pattern)
      if (ratio > bounder->best[content->order].ratio)
        bounder->best[content->order] = (Offer){column, ratio};
    most = MAX(most, ratio);
    search->effort.spent += 6 + 10 * (int64_t)column.pattern->n_contents;
  }
  return most;
}

static void add_column(const RunColumns *columns, Simplex *simplex, RunColumn column) {
  g_autofree int *rows = g_new(int, ROWS_AN_ORDER *column.pattern->n_contents);
  g_autofree double *entries = g_new(double, ROWS_AN_ORDER *column.pattern->n_contents);
  int n = run_column_entries(columns, column, rows, entries);
  simplex_set_entries(simplex, simplex_add_column(simplex, run_column_cost(columns, column)), rows,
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
static void generate(Bounder *bounder) {
  Search *search = bounder->columns.search;
  const Problem *problem = search->problem;
  int n_rows = ROWS_AN_ORDER * problem->n_orders;
  g_autoptr(Simplex) simplex = simplex_new(n_rows);
  g_autofree double *duals = g_new(double, n_rows + 1);
  for (int row = 0; row < n_rows; row++) {
    const Demand *demand = &problem->demands[row / ROWS_AN_ORDER];
    /* A stand-in for a run of the order alone, and dearer than any that is likely. */
    double alone = 2 * (demand->worth * (double)demand->min + search->terms.setup_cost +
                        problem->dearest * bounder->columns.shortest);
    simplex_bound_row(simplex, row, demand->min > 0, INFINITY);
    simplex_set_entries(simplex, simplex_add_column(simplex, alone / bounder->columns.scale), &row,
                        &(double){1}, 1);
  }
  for (double most = INFINITY; most > 1 + 10 * INTEGRALITY &&
                               simplex_solve(simplex, false, &search->effort) &&
                               !search_over(search);) {
    double worth = 0;
    for (int row = 0; row < n_rows; row++)
      worth += duals[row] =
          problem->demands[row / ROWS_AN_ORDER].min > 0 ? fmax(0, simplex_dual(simplex, row)) : 0;
    most = price(bounder, duals);
    if (most > 0 && worth / most > bounder->bound) {
      bounder->bound = worth / most;
      for (int row = 0; row < n_rows; row++)
        bounder->duals[row] = duals[row] / most;
    }
    for (int i = 0; i < problem->n_orders; i++)
      if (bounder->best[i].ratio > 1)
        add_column(&bounder->columns, simplex, bounder->best[i].column);
  }
}

/* The patterns that a plan of less than `cost` may have, by their reduced costs. */
static GPtrArray *patterns_within(const Bounder *bounder, double cost) {
  GPtrArray *patterns = g_ptr_array_new();
  for (guint c = 0; c < bounder->all->len; c++) {
    RunColumn column = g_array_index(bounder->all, RunColumn, c);
    double loss = run_column_cost(&bounder->columns, column) -
                  run_column_worth(&bounder->columns, column, bounder->duals);
    if (bounder->bound + loss < cost / bounder->columns.scale &&
        (patterns->len == 0 || patterns->pdata[patterns->len - 1] != column.pattern))
      g_ptr_array_add(patterns, (void *)column.pattern);
  }
  return patterns;
}

static void close_the_gap(const Bounder *bounder, int64_t work) {
  Search *search = bounder->columns.search;

  search->effort.allowed = search->effort.spent + heuristic_work(HEURISTIC_RUN_TREE, (double)work);
  g_autoptr(GPtrArray) patterns = patterns_within(bounder, run_tree_enough(search));
  if (patterns->len > MOST_BRANCHED || !search_turn_to(search, HEURISTIC_RUN_TREE))
    return;

  search->least_of_share = run_tree_search(&bounder->columns, patterns);
}

void setup_bound_prove(Search *search, int64_t work, int64_t least_run, bool branching) {
  const Problem *problem = search->problem;
  int64_t share = heuristic_work(HEURISTIC_SETUP_BOUND, (double)work);
  if (!problem->generator->enumerates ||
      WORK_A_PAIR * problem->n_orders * problem->n_orders > share ||
      !search_turn_to(search, HEURISTIC_SETUP_BOUND))
    return;
  int64_t allowed = search->effort.allowed;
  search->effort.allowed = search->effort.spent + share;
  Score score = search_best(search)->score;
  bool sound = score_is_lawful(&score) && score.breaches == 0;
  g_autoptr(GPtrArray) patterns = patterns_new();
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(RunColumn));
  g_autofree double *duals = g_new0(double, ROWS_AN_ORDER * problem->n_orders + 1);
  g_autofree Offer *best = g_new(Offer, problem->n_orders + 1);
  Bounder bounder = {{search, sound ? (double)least_run / problem->unit : 0,
                      score.material / problem->n_orders + search->terms.setup_cost},
                     all,
                     best,
                     duals,
                     0};
  if (list_all(search, patterns)) {
    for (guint p = 0; p < patterns->len; p++)
      run_columns_of(&bounder.columns, patterns->pdata[p], all);
    generate(&bounder);
    search_prove(search, MAX(search_best(search)->least,
                             bounder.bound * bounder.columns.scale * (1 - SUMMING_ERROR)));
  }
  if (branching && sound && bounder.bound > 0 && !search->effort.lp_failed)
    close_the_gap(&bounder, work);
  search->effort.allowed = allowed;
}
