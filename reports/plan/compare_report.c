#include "reports/plan/compare_report.h"

#include <inttypes.h>
#include <math.h>

#include "reports/forms/page.h"
#include "reports/plan/plan_json.h"
#include "reports/plan/run_text.h"

static Text whole_text(double value) { return count_text(llround(value)); }

static void add_figure(PageTable *table, const char *name, double first, double second,
                       Text (*show)(double)) {
  if (first == 0 && second == 0)
    return;
  Text change = show(fabs(second - first));
  page_cell(table, name);
  page_cell(table, show(first).s);
  page_cell(table, show(second).s);
  page_cell(table, fabs(second - first) <= 1e-9 * fabs(first)
                       ? "same"
                       : text_of("%c%s", second > first ? '+' : '-', change.s).s);
}

static PageTable *table_for(const Comparison *comparison, const char *before, const char *after) {
  return page_table_new(text_of("%s|>plan %" PRId64 "|>plan %" PRId64 "%s", before,
                                comparison->plans[0]->id, comparison->plans[1]->id, after)
                            .s);
}

static void add_totals(GString *page, const Comparison *comparison) {
  const Figures *a = comparison->figures[0], *b = comparison->figures[1];
  Unit unit = comparison->plans[0]->job->rules.unit;
  double roll = (double)unit_roll_length(unit), area = roll * roll;
  g_autoptr(PageTable) table = table_for(comparison, "", "|>change");
  add_figure(table, "sheets", (double)a->sheets, (double)b->sheets, whole_text);
  add_figure(table, text_of("roll (%s)", unit_roll_name(unit)).s, (double)a->length / roll,
             (double)b->length / roll, money_text);
  add_figure(table, unit == UNIT_IN ? "material (sq ft)" : "material (m²)", a->consumed_area / area,
             b->consumed_area / area, money_text);
  add_figure(table, "yield", a->yield, b->yield, percent_text);
  add_figure(table, "surplus", a->surplus, b->surplus, percent_text);
  add_figure(table, "remnants", a->remnant, b->remnant, percent_text);
  add_figure(table, "setups", a->setups, b->setups, whole_text);
  add_figure(table, "short runs", a->short_runs, b->short_runs, whole_text);
  add_figure(table, "orders not met", a->unmet_orders, b->unmet_orders, whole_text);
  if (a->cost != a->material_cost || b->cost != b->material_cost)
    add_figure(table, "material cost", a->material_cost, b->material_cost, money_text);
  add_figure(table, "hours", a->hours, b->hours, money_text);
  add_figure(table, "cost", a->cost, b->cost, money_text);
  add_figure(table, "income", a->income, b->income, money_text);
  if (a->income != 0 || b->income != 0)
    add_figure(table, "contribution", figures_earnings(a), figures_earnings(b), money_text);
  page_table(page, table);
}

static const Run *run_on(const Comparison *comparison, const Difference *pair, int side) {
  return pair->at[side] < 0 ? NULL : runs_at(comparison->plans[side]->runs, (guint)pair->at[side]);
}

static void add_runs(GString *page, const Comparison *comparison) {
  g_autoptr(PageTable) table = table_for(comparison, "stock|pieces", "");
  for (guint d = 0; d < comparison->runs->len; d++) {
    const Difference *pair = &g_array_index(comparison->runs, Difference, d);
    int shown = pair->at[0] < 0;
    const Job *job = comparison->plans[shown]->job;
    const Pattern *pattern =
        runs_at(comparison->plans[shown]->runs, (guint)pair->at[shown])->pattern;
    g_autofree char *summary = pattern_summary(job, pattern);
    page_cell(table, job->stocks[pattern->stock].id);
    page_cell(table, summary);
    for (int side = 0; side < 2; side++) {
      const Run *run = run_on(comparison, pair, side);
      page_cell(table, run ? text_of("run %d: %s", run->id,
                                     job_amount_text(comparison->plans[side]->job, run->amount).s)
                                 .s
                           : "-");
    }
  }
  g_string_append_printf(page, "\nRuns: %d the same, %u different\n", comparison->same_runs,
                         comparison->runs->len);
  if (comparison->runs->len > 0)
    page_table(page, table);
}

static const Order *order_on(const Comparison *comparison, const Difference *pair, int side) {
  return pair->at[side] < 0 ? NULL : &comparison->plans[side]->job->orders[pair->at[side]];
}

static const char *order_id(const Comparison *comparison, const Difference *pair) {
  const Order *order = order_on(comparison, pair, pair->at[0] < 0);
  return order ? order->id : "";
}

static void add_orders(GString *page, const Comparison *comparison) {
  g_autoptr(PageTable) table = table_for(comparison, "order", "");
  for (guint d = 0; d < comparison->orders->len; d++) {
    const Difference *pair = &g_array_index(comparison->orders, Difference, d);
    const Order *a = order_on(comparison, pair, 0), *b = order_on(comparison, pair, 1);
    bool resized = a && b && (a->length != b->length || a->width != b->width);
    page_cell(table, order_id(comparison, pair));
    for (int side = 0; side < 2; side++) {
      const Order *order = side ? b : a;
      Unit unit = comparison->plans[side]->job->rules.unit;
      page_cell(table, !order
                           ? "-"
                           : text_of("%" PRId64 " of %" PRId64 "%s%s",
                                     comparison->figures[side]->orders[pair->at[side]].produced,
                                     order->quantity, resized ? " at " : "",
                                     resized ? size_text(order->length, order->width, unit).s : "")
                                 .s);
    }
  }
  g_string_append_printf(page, "\nOrders, as produced of required: %d the same, %u different\n",
                         comparison->same_orders, comparison->orders->len);
  if (comparison->orders->len > 0)
    page_table(page, table);
}

static void write_text(GString *page, const void *comparison) {
  add_totals(page, comparison);
  add_runs(page, comparison);
  add_orders(page, comparison);
}

static json_t *run_json(const Comparison *comparison, const Difference *pair) {
  int shown = pair->at[0] < 0;
  const Job *job = comparison->plans[shown]->job;
  const Pattern *pattern = runs_at(comparison->plans[shown]->runs, (guint)pair->at[shown])->pattern;
  json_t *yields = json_array(), *sides = json_array();
  EACH_YIELD (yield, pattern)
    json_array_append_new(
        yields, json_pack("{ss si}", "order", job->orders[yield->order].id, "count", yield->count));
  for (int side = 0; side < 2; side++) {
    const Run *run = run_on(comparison, pair, side);
    const Job *own = comparison->plans[side]->job;
    json_array_append_new(sides, run ? json_pack("{si so}", "id", run->id,
                                                 job_on_rolls(own) ? "length" : "sheets",
                                                 json_amount(&own->stocks[run->pattern->stock],
                                                             run->amount, own->rules.unit))
                                     : json_null());
  }
  return json_pack("{ss so so}", "stock", job->stocks[pattern->stock].id, "yields", yields, "plans",
                   sides);
}

static json_t *order_json(const Comparison *comparison, const Difference *pair) {
  json_t *sides = json_array();
  for (int side = 0; side < 2; side++) {
    const Order *order = order_on(comparison, pair, side);
    Unit unit = comparison->plans[side]->job->rules.unit;
    json_array_append_new(
        sides,
        order ? json_pack("{so so sI sI}", "length", json_length(order->length, unit), "width",
                          json_length(order->width, unit), "quantity", (json_int_t)order->quantity,
                          "produced",
                          (json_int_t)comparison->figures[side]->orders[pair->at[side]].produced)
              : json_null());
  }
  return json_pack("{ss so}", "id", order_id(comparison, pair), "plans", sides);
}

static json_t *write_json(const void *answer) {
  const Comparison *comparison = answer;
  const Figures *a = comparison->figures[0], *b = comparison->figures[1];
  json_t *plans = json_array(), *runs = json_array(), *orders = json_array();
  for (int side = 0; side < 2; side++) {
    const Plan *plan = comparison->plans[side];
    json_array_append_new(plans, json_pack("{sI ss ss so}", "id", (json_int_t)plan->id, "machine",
                                           MACHINE_NAMES[plan->job->rules.machine], "unit",
                                           UNIT_NAMES[plan->job->rules.unit], "totals",
                                           plan_json_totals(plan, comparison->figures[side])));
  }
  for (guint d = 0; d < comparison->runs->len; d++)
    json_array_append_new(runs,
                          run_json(comparison, &g_array_index(comparison->runs, Difference, d)));
  for (guint d = 0; d < comparison->orders->len; d++)
    json_array_append_new(
        orders, order_json(comparison, &g_array_index(comparison->orders, Difference, d)));
  json_t *change = json_pack("{so so sI si so}", "cost", json_figure(b->cost - a->cost),
                             "material_cost", json_figure(b->material_cost - a->material_cost),
                             "sheets", (json_int_t)(b->sheets - a->sheets), "setups",
                             b->setups - a->setups, "yield", json_figure(b->yield - a->yield));
  return json_pack("{so so si si so so}", "plans", plans, "change", change, "same_runs",
                   comparison->same_runs, "same_orders", comparison->same_orders, "runs", runs,
                   "orders", orders);
}

const Report COMPARE_REPORT = {.text = write_text, .json = write_json};
