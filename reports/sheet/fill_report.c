#include "reports/sheet/fill_report.h"

#include "reports/drawings/picture.h"
#include "reports/forms/page.h"
#include "reports/plan/paper/run_document.h"
#include "reports/plan/plan_sheets.h"
#include "reports/plan/run_text.h"
#include "reports/plan/summary.h"
#include "reports/sheet/cuts_text.h"

enum { MOST_CUT_LINES = 60 };

static bool is_optimal(const FillReport *report) {
  return report->upper_bound <= report->value * (1 + 1e-6);
}

static PageTable *orders_table(const Job *job, const Pattern *pattern) {
  PageTable *table = page_table_new(
      text_of("order|>%s|>at least|>at most|>cut|>each|>value", summary_size_heading(job)).s);
  Unit unit = job->rules.unit;
  EACH_CONTENT (content, pattern) {
    const Order *order = &job->orders[content->order];
    double value = order_value(order, job->rules.unit);
    page_swatch_cell(table, colour_of_order(content->order), order->id);
    page_cell(table, order_size_text(order, job->rules.unit).s);
    page_cell(table, order->min > 0 ? order_count_text(order, order->min, unit).s : NULL);
    page_cell(table, order->max < UNLIMITED ? order_count_text(order, order->max, unit).s : NULL);
    page_cell(table, order_count_text(order, content->count, unit).s);
    page_cell(table, money_text(value * order_each(order, unit)).s);
    page_cell(table, money_text(value * content->count).s);
  }
  return table;
}

static void write_text(GString *page, const void *answer) {
  const FillReport *report = answer;
  const Job *job = report->plan->job;
  const Pattern *pattern = runs_at(report->plan->runs, 0)->pattern;
  page_line(page, 0, 2, "The most valuable %s: %s (%s %s)", job_words(job)->amount,
            job->stocks[pattern->stock].id,
            stock_size_text(&job->stocks[pattern->stock], job->rules.unit).s,
            UNIT_NAMES[job->rules.unit]);
  g_string_append_c(page, '\n');
  page_line(page, 2, 10, "Value   %s%s", money_text(report->value).s,
            job->orders[0].price == UNSTATED
                ? text_of(", by %s since the orders have no prices", BASIS_NAMES[job_basis(job)]).s
                : "");
  page_line(page, 2, 10, "Yield   %s", percent_text(pattern_yield(job, pattern)).s);
  if (is_optimal(report))
    page_line(page, 2, 10, "Bound   No %s can be worth more.", job_words(job)->amount);
  else
    page_line(page, 2, 10,
              "Bound   No %s can be worth more than %s, so at most %s could still be gained.",
              job_words(job)->amount, money_text(report->upper_bound).s,
              percent_text(MAX(report->upper_bound / report->value - 1, 1e-4)).s);
  page_part(page, "", orders_table(job, pattern));
  g_string_append_c(page, '\n');
  picture_text(page, job, pattern);
  if (job_line(job)) {
    run_text_row(page, job, pattern);
    return;
  }
  g_string_append(page, "\nCutting order; x runs along the sheet, from its top left corner\n");
  cuts_text(page, pattern->cuts, pattern->n_cuts, job->rules.unit, MOST_CUT_LINES);
}

static GArray *list_diagrams(const void *answer) {
  const Plan *plan = ((const FillReport *)answer)->plan;
  const Pattern *pattern = runs_at(plan->runs, 0)->pattern;
  GArray *diagrams = diagrams_new();
  diagrams_add(diagrams, (Diagram){plan->job, pattern,
                                   .title = g_strdup_printf("The most valuable %s: %s",
                                                            job_words(plan->job)->amount,
                                                            plan->job->stocks[pattern->stock].id)});
  return diagrams;
}

static Document *write_document(const void *answer) {
  const FillReport *report = answer;
  const Job *job = report->plan->job;
  g_autoptr(GArray) diagrams = list_diagrams(report);
  const Diagram *diagram = &g_array_index(diagrams, Diagram, 0);
  Document *document = document_new(
      diagram->title,
      text_of("%s %s", stock_size_text(&job->stocks[diagram->pattern->stock], job->rules.unit).s,
              UNIT_NAMES[job->rules.unit])
          .s);
  document_tile(document, "Value", money_text(report->value).s,
                job->orders[0].price == UNSTATED
                    ? text_of("by %s; the orders have no prices", BASIS_NAMES[job_basis(job)]).s
                    : "at the orders' prices");
  document_tile(document, "Yield", percent_text(pattern_yield(job, diagram->pattern)).s,
                words_count(diagram->pattern->n_pieces, job_words(job)->piece).s);
  document_tile(document, text_of("No %s can be worth more than", job_words(job)->amount).s,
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
    sheet_add_sizes(sheet, order->line, order->length, order->width, job->rules.unit);
    spreadsheet_text(sheet, UNIT_NAMES[job->rules.unit]);
    spreadsheet_count(sheet, content_places(job, pattern, *content));
    spreadsheet_amount(sheet, order_value(order, job->rules.unit) *
                                  (double)job_lot(job, pattern->stock, content->order));
    spreadsheet_amount(sheet, order_value(order, job->rules.unit) * content->count);
  }
  GPtrArray *sheets = spreadsheets_new();
  g_ptr_array_add(sheets, sheet);
  g_ptr_array_add(sheets, (job_line(job) ? sheet_of_rows : sheet_of_pieces)(diagrams, NULL));
  if (!job_line(job))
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
