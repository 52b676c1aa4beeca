#include "patterns/line/row.h"

RowRule row_rule(const Job *job, int stock) {
  const Rules *rules = &job->rules;
  return (RowRule){MAX(0, job_usable(job, stock, AXIS_X) + rules->kerf),
                   job_least_lanes(job, stock), rules->kerf, rules->max_outs, rules->max_orders};
}

Pattern *row_pattern(const Job *job, int stock, const int *orders, int n) {
  g_autofree Piece *pieces = g_new(Piece, n + 1);
  Length at = job->rules.trim;
  for (int p = 0; p < n; p++) {
    Length size = job->orders[orders[p]].length;
    pieces[p] = (Piece){
        orders[p], (int)job_lot(job, stock, orders[p]), false, {at, 0}, {size, LINE_BREADTH}};
    at += size + job->rules.kerf;
  }
  return pattern_new(&(Pattern){.stock = stock, .pieces = pieces, .n_pieces = n});
}

Pattern *row_of_places(const Job *job, int stock, const Content *places, int n) {
  int all = 0;
  for (int k = 0; k < n; k++)
    all += places[k].count;
  g_autofree int *orders = g_new0(int, all + 1);
  for (int k = 0, p = 0; k < n; k++)
    for (int copy = 0; copy < places[k].count; copy++)
      orders[p++] = places[k].order;
  return row_pattern(job, stock, orders, all);
}

static int by_size(const void *a, const void *b, void *orders) {
  int first = *(const int *)a, second = *(const int *)b;
  Length p = ((const Order *)orders)[first].length, q = ((const Order *)orders)[second].length;
  return p != q ? (p < q) - (p > q) : first - second;
}

int *row_orders_by_size(const Job *job, const Pattern *pattern) {
  int *orders = g_new(int, pattern->n_pieces + 1);
  for (int p = 0; p < pattern->n_pieces; p++)
    orders[p] = pattern->pieces[p].order;
  g_qsort_with_data(orders, pattern->n_pieces, sizeof *orders, by_size, job->orders);
  return orders;
}
