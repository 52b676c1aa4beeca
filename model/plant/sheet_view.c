#include "model/plant/sheet_view.h"

char *sheet_name(const Job *job, const char *coil, Length length) {
  return g_strdup_printf("%s@%s", coil, number_text(length, unit_length(job->rules.unit), 9).s);
}

double sheet_cost(const Job *job, const Stock *coil, Length length) {
  if (coil->cost == UNSTATED)
    return UNSTATED;
  return coil->cost * (coil->length
                           ? (double)length / (double)coil->length
                           : unit_priced_area(job->rules.unit, area_of(length, coil->width)));
}

Length sheet_shortest(const Job *job, int stock) {
  Length shortest = job->stocks[stock].any_length ? job->stocks[stock].length : 0;
  for (const Order *order = job->orders; shortest && order < job->orders + job->n_orders; order++)
    shortest = MIN(shortest, 2 * job->rules.trim +
                                 MIN(order->length, order->rotate ? order->width : order->length));
  return shortest;
}

SheetView sheet_view(const Job *job, int stock, Length length) {
  SheetView view = {*job, NULL, NULL};
  if (length == 0)
    return view;
  view.job.stocks = view.stocks = g_memdup2(job->stocks, (size_t)job->n_stocks * sizeof(Stock));
  view.stocks[stock].cost = sheet_cost(job, &job->stocks[stock], length);
  view.stocks[stock].length = length;
  view.stocks[stock].any_length = false;
  return view;
}

SheetView sheet_view_of(const Job *job, const Pattern *pattern) {
  SheetView view = sheet_view(job, pattern->stock, pattern->length);
  if (view.stocks)
    view.stocks[pattern->stock].id = view.id =
        sheet_name(job, job->stocks[pattern->stock].coil, pattern->length);
  return view;
}

void sheet_view_clear(SheetView *view) {
  g_free(view->stocks);
  g_free(view->id);
}
