#include "model/figures.h"

#include "model/line_up.h"

static void add_runs(Figures *figures, const Plan *plan) {
  const Job *job = plan->job;
  for (guint r = 0; r < plan->runs->len; r++) {
    const Run *run = runs_at(plan->runs, r);
    for (int k = 0; k < run->pattern->n_yields; k++) {
      Yield yield = run->pattern->yields[k];
      figures->orders[yield.order].produced += yield_pieces(job, yield, run->amount);
      if (job->rides && pattern_grade(job, run->pattern) != job->orders[yield.order].grade)
        figures->orders[yield.order].upgraded += yield_pieces(job, yield, run->amount);
    }
    figures->stocks[run->pattern->stock].amount += run->amount;
    figures->short_runs += run_is_short(job, run->amount);
    figures->setups++;
    g_autoptr(GArray) offcuts = pattern_remnants(job, run->pattern);
    for (guint o = 0; o < offcuts->len; o++) {
      Remnant remnant = {r, g_array_index(offcuts, Offcut, o)};
      g_array_append_val(figures->remnants, remnant);
      figures->remnant_area +=
          area_of(remnant.offcut.size[0], remnant.offcut.size[1]) * (double)run->amount;
    }
  }
}

static void add_stock(Figures *figures, const Job *job) {
  for (int s = 0; s < job->n_stocks; s++) {
    StockFigures *stock = &figures->stocks[s];
    stock->cost = job_stock_cost(job, s, stock->amount);
    figures->material_cost += stock->cost;
    figures->consumed_area += job_stock_area(job, s, stock->amount);
    *(job_on_rolls(job) ? &figures->length : &figures->sheets) += stock->amount;
  }
}

static void add_orders(Figures *figures, const Job *job) {
  double surplus_area = 0;
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    OrderFigures *made = &figures->orders[i];
    int64_t good = MIN(made->produced, order->max);
    made->scrap = made->produced - good;
    made->missing = MAX(0, order->min - good);
    figures->unmet_orders += made->missing > 0;
    figures->useful_area += (double)good * order_area(order);
    surplus_area += (double)MAX(0, good - order->quantity) * order_area(order);
  }
  if (figures->consumed_area > 0) {
    figures->yield = figures->useful_area / figures->consumed_area;
    figures->surplus = surplus_area / figures->consumed_area;
    figures->remnant = figures->remnant_area / figures->consumed_area;
    figures->scrap = MAX(0, 1 - figures->yield - figures->remnant);
  }
}

Figures *figures_new(const Plan *plan) {
  const Job *job = plan->job;
  Figures *figures = g_new0(Figures, 1);
  figures->orders = g_new0(OrderFigures, job->n_orders + 1);
  figures->stocks = g_new0(StockFigures, job->n_stocks + 1);
  figures->remnants = g_array_new(FALSE, FALSE, sizeof(Remnant));
  add_runs(figures, plan);
  add_stock(figures, job);
  add_orders(figures, job);
  g_autofree bool *broken = line_up_broken(job, plan->runs);
  for (int i = 0; i < job->n_orders; i++)
    figures->broken_orders += figures->orders[i].broken = broken[i];
  figures->width_changes = line_up_width_changes(job, plan->runs);
  figures->cost = figures->material_cost + job->rules.setup_cost * figures->setups +
                  job->rules.width_change_cost * figures->width_changes;
  /* A bound that meets the cost may pass it by a rounding error; the checker refuses more. */
  figures->lower_bound = MIN(plan->lower_bound, figures->cost);
  figures->optimal = figures->cost <= plan->lower_bound * (1 + 1e-6);
  figures->gap = figures->optimal ? 0 : 1 - figures->lower_bound / figures->cost;
  return figures;
}

void figures_free(Figures *figures) {
  g_array_unref(figures->remnants);
  g_free(figures->orders);
  g_free(figures->stocks);
  g_free(figures);
}
