#include "lp/exact/run_columns.h"

#include <math.h>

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

void run_columns_of(const RunColumns *columns, const Pattern *pattern, GArray *found) {
  const Problem *problem = columns->search->problem;
  const Job *job = problem->job;
  double longest = INFINITY, needed = 0;
  EACH_CONTENT (content, pattern) {
    int64_t chops = job_ceiling(job, content->order, content->count) / content->count;
    longest = MIN(longest, ((double)chops + 1) / problem->demands[content->order].rate);
    needed = MAX(needed, complete_at(problem, *content));
  }
  if (longest < columns->shortest)
    return;
  g_array_append_val(found, ((RunColumn){pattern, columns->shortest}));
  EACH_CONTENT (content, pattern) {
    RunColumn column = {pattern, complete_at(problem, *content)};
    if (column.length > columns->shortest && column.length < longest)
      g_array_append_val(found, column);
  }
  if (longest <= needed)
    g_array_append_val(found, ((RunColumn){pattern, longest}));
}

double run_column_cost(const RunColumns *columns, RunColumn column) {
  const Search *search = columns->search;
  return (problem_cost(search->problem, column.pattern) * column.length +
          search->terms.setup_cost) /
         columns->scale;
}

double run_column_worth(const RunColumns *columns, RunColumn column, const double *duals) {
  double worth = 0, entries[ROWS_AN_ORDER];
  EACH_CONTENT (content, column.pattern) {
    entries_of(columns->search->problem, *content, column.length, entries);
    for (int row = 0; row < ROWS_AN_ORDER; row++)
      worth += entries[row] * duals[ROWS_AN_ORDER * content->order + row];
  }
  return worth;
}

int run_column_entries(const RunColumns *columns, RunColumn column, int *rows, double *entries) {
  int n = 0;
  EACH_CONTENT (content, column.pattern) {
    entries_of(columns->search->problem, *content, column.length, entries + n);
    for (int row = 0; row < ROWS_AN_ORDER; row++)
      rows[n++] = ROWS_AN_ORDER * content->order + row;
  }
  return n;
}
