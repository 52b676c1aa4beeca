#include "reports/sheet/fill_report.h"

#include "reports/drawings/picture.h"
#include "reports/forms/page.h"
#include "reports/plan/run_text.h"
#include "reports/sheet/cuts_text.h"

enum { MOST_CUT_LINES = 60 };

static bool is_optimal(const FillReport *report) {
  return report->upper_bound <= report->value * (1 + 1e-6);
}

static void add_orders(GString *page, const Job *job, const Pattern *pattern) {
  g_autoptr(PageTable) table = page_table_new("order|>size|>at least|>at most|>cut|>each|>value");
  EACH_YIELD (yield, pattern) {
    const Order *order = &job->orders[yield->order];
    double value = order_value(order, job->rules.unit);
    page_cell(table, order->id);
    page_cell(table, size_text(order->length, order->width, job->rules.unit).s);
    page_cell(table, order->min > 0 ? count_text(order->min).s : NULL);
    page_cell(table, order->max < UNLIMITED ? count_text(order->max).s : NULL);
    page_cell(table, count_text(yield->count).s);
    page_cell(table, money_text(value).s);
    page_cell(table, money_text(value * yield->count).s);
  }
  page_table(page, table);
}

static void write_text(GString *page, const void *answer) {
  const FillReport *report = answer;
  const Job *job = report->plan->job;
  const Pattern *pattern = runs_at(report->plan->runs, 0)->pattern;
  page_line(page, 0, 2, "The most valuable sheet: %s (%s %s)", job->stocks[pattern->stock].id,
            stock_size_text(job, pattern->stock).s, UNIT_NAMES[job->rules.unit]);
  g_string_append_c(page, '\n');
  page_line(page, 2, 10, "Value   %s%s", money_text(report->value).s,
            job->orders[0].price == UNSTATED ? ", by area since the orders have no prices" : "");
  page_line(page, 2, 10, "Yield   %s", percent_text(pattern_yield(job, pattern)).s);
  if (is_optimal(report))
    page_line(page, 2, 10, "Bound   No sheet can be worth more.");
  else
    page_line(page, 2, 10,
              "Bound   No sheet can be worth more than %s, so at most %s could still be gained.",
              money_text(report->upper_bound).s,
              percent_text(MAX(report->upper_bound / report->value - 1, 1e-4)).s);
  g_string_append_c(page, '\n');
  add_orders(page, job, pattern);
  g_string_append_c(page, '\n');
  picture_text(page, job, pattern);
  g_string_append(page, "\nCutting order; x runs along the sheet, from its top left corner\n");
  cuts_text(page, pattern->cuts, pattern->n_cuts, job->rules.unit, MOST_CUT_LINES);
}

static json_t *write_json(const void *answer) {
  const FillReport *report = answer;
  json_t *json = plan_json(report->plan);
  /* A sheet filled for its value has no quantities to go beyond. */
  json_object_set_new(json_object_get(json, "totals"), "surplus", json_integer(0));
  json_object_update_new(json_object_get(json, "totals"),
                         json_pack("{so so sb}", "value", json_figure(report->value), "upper_bound",
                                   json_figure(report->upper_bound), "optimal",
                                   is_optimal(report)));
  return json;
}

const Report FILL_REPORT = {.text = write_text, .json = write_json};
