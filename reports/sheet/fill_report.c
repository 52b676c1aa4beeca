#include "reports/sheet/fill_report.h"

#include "reports/drawings/picture.h"
#include "reports/forms/page.h"
#include "reports/plan/paper/run_document.h"
#include "reports/plan/plan_sheets.h"
#include "reports/plan/run_text.h"
#include "reports/sheet/cuts_text.h"

enum { MOST_CUT_LINES = 60 };

static bool is_optimal(const FillReport *report) {
  return report->upper_bound <= report->value * (1 + 1e-6);
}

static PageTable *orders_table(const Job *job, const Pattern *pattern) {
  PageTable *table = page_table_new("order|>size|>at least|>at most|>cut|>each|>value");
  EACH_CONTENT (content, pattern) {
    const Order *order = &job->orders[content->order];
    double value = order_value(order, job->rules.unit);
    page_swatch_cell(table, colour_of_order(content->order), order->id);
    page_cell(table, size_text(order->length, order->width, job->rules.unit).s);
    page_cell(table, order->min > 0 ? count_text(order->min).s : NULL);
    page_cell(table, order->max < UNLIMITED ? count_text(order->max).s : NULL);
    page_cell(table, count_text(content->count).s);
    page_cell(table, money_text(value).s);
    page_cell(table, money_text(value * content->count).s);
  }
  return table;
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
  page_part(page, "", orders_table(job, pattern));
  g_string_append_c(page, '\n');
  picture_text(page, job, pattern);
  g_string_append(page, "\nCutting order; x runs along the sheet, from its top left corner\n");
  cuts_text(page, pattern->cuts, pattern->n_cuts, job->rules.unit, MOST_CUT_LINES);
}

static GArray *list_diagrams(const void *answer) {
  const Plan *plan = ((const FillReport *)answer)->plan;
  const Pattern *pattern = runs_at(plan->runs, 0)->pattern;
  GArray *diagrams = diagrams_new();
  diagrams_add(diagrams, (Diagram){plan->job, pattern,
                                   .title = g_strdup_printf("The most valuable sheet: %s",
                                                            plan->job->stocks[pattern->stock].id)});
  return diagrams;
}

static Document *write_document(const void *answer) {
  const FillReport *report = answer;
  const Job *job = report->plan->job;
  g_autoptr(GArray) diagrams = list_diagrams(report);
  const Diagram *diagram = &g_array_index(diagrams, Diagram, 0);
  Document *document =
      document_new(diagram->title, text_of("%s %s", stock_size_text(job, diagram->pattern->stock).s,
                                           UNIT_NAMES[job->rules.unit])
                                       .s);
  document_tile(document, "Value", money_text(report->value).s,
                job->orders[0].price == UNSTATED ? "by area; the orders have no prices"
                                                 : "at the orders' prices");
  document_tile(document, "Yield", percent_text(pattern_yield(job, diagram->pattern)).s,
                words_count(diagram->pattern->n_pieces, "piece").s);
  document_tile(document, "No sheet can be worth more than",
                money_text(is_optimal(report) ? report->value : report->upper_bound).s, "proven");
  run_document_add(document, diagram, NULL, 0);
  document_table(document, "What it is worth", orders_table(job, diagram->pattern));
  return document;
}

static GPtrArray *write_sheets(const void *answer) {
  const FillReport *report = answer;
  const Job *job = report->plan->job;
  g_autoptr(GArray) diagrams = list_diagrams(report);
  const Pattern *pattern = g_array_index(diagrams, Diagram, 0).pattern;
  Spreadsheet *sheet = spreadsheet_new("Orders", "stock|order|length|width|unit|cut|each|value");
  EACH_CONTENT (content, pattern) {
    const Order *order = &job->orders[content->order];
    spreadsheet_text(sheet, job->stocks[pattern->stock].id);
    spreadsheet_text(sheet, order->id);
    spreadsheet_length(sheet, order->length, job->rules.unit);
    spreadsheet_length(sheet, order->width, job->rules.unit);
    spreadsheet_text(sheet, UNIT_NAMES[job->rules.unit]);
    spreadsheet_count(sheet, content->count);
    spreadsheet_amount(sheet, order_value(order, job->rules.unit));
    spreadsheet_amount(sheet, order_value(order, job->rules.unit) * content->count);
  }
  GPtrArray *sheets = spreadsheets_new();
  g_ptr_array_add(sheets, sheet);
  g_ptr_array_add(sheets, sheet_of_pieces(diagrams, NULL));
  g_ptr_array_add(sheets, sheet_of_steps(diagrams, NULL));
  return sheets;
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

static Unit unit_of(const void *answer) {
  return ((const FillReport *)answer)->plan->job->rules.unit;
}

const Report FILL_REPORT = {.text = write_text,
                            .json = write_json,
                            .document = write_document,
                            .sheets = write_sheets,
                            .diagrams = list_diagrams,
                            .unit = unit_of};
