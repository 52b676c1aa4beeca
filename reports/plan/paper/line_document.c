#include "reports/plan/paper/line_document.h"

#include "model/plant/lines.h"
#include "model/plant/remnants.h"
#include "reports/drawings/line.h"

enum { LINE_UP_RUNS = 13 }; /* on a page */

static PageTable *order_table(const Diagram *diagram) {
  const Job *job = diagram->job;
  const Pattern *pattern = diagram->pattern;
  const Stock *stock = &job->stocks[pattern->stock];
  Unit unit = job->rules.unit;
  PageTable *table = page_table_new(text_of("order|customer|>%s|>%s|>each weighs|>in this run",
                                            LINE_NAMES[job_line(job)], job_words(job)->each)
                                        .s);
  EACH_CONTENT (content, pattern) {
    const Order *order = &job->orders[content->order];
    page_swatch_cell(table, colour_of_order(content->order), order->id);
    page_cell(table, order->customer);
    page_cell(table, order_size_text(order, unit).s);
    page_cell(table, count_text(content_places(job, pattern, *content)).s);
    page_cell(table,
              stock->grams ? grams_text(stock_strip_grams(stock, order->length), unit).s : NULL);
    page_cell(table,
              diagram->amount > 0
                  ? order_count_text(order, content_pieces(job, *content, diagram->amount), unit).s
                  : NULL);
  }
  return table;
}

static PageTable *knife_table(const Diagram *diagram, const Pattern *before) {
  const Job *job = diagram->job;
  const Pattern *pattern = diagram->pattern;
  g_autoptr(GArray) knives = line_knives(job, pattern);
  g_autofree bool *kept = line_knives_kept(job, before, knives);
  PageTable *table = page_table_new(">knife|>from the edge|cuts off|");
  for (int k = 0, p = -(job->rules.trim > 0); k < (int)knives->len; k++, p++) {
    page_cell(table, count_text(k + 1).s);
    page_cell(table, length_text(g_array_index(knives, Length, k), job->rules.unit).s);
    if (p < 0)
      page_cell(table, "the edge trim");
    else
      page_swatch_cell(table, colour_of_order(pattern->pieces[p].order),
                       job->orders[pattern->pieces[p].order].id);
    page_cell(table, !before ? NULL : kept[k] ? "stays" : "move");
  }
  return table;
}

static PageTable *stop_table(const Diagram *diagram) {
  const Job *job = diagram->job;
  const Pattern *pattern = diagram->pattern;
  PageTable *table = page_table_new(">step|>stop at|>cuts|gives|>last cut from the end");
  for (int p = 0, alike = 0, step = 1; p < pattern->n_pieces; p += alike, step++) {
    alike = line_alike(pattern, p);
    const Piece *last = &pattern->pieces[p + alike - 1];
    Length end = last->at[AXIS_X] + last->size[AXIS_X];
    bool flush = end == job->stocks[pattern->stock].length;
    page_cell(table, count_text(step).s);
    page_cell(table, length_text(last->size[AXIS_X], job->rules.unit).s);
    page_cell(table, count_text(alike - flush).s);
    g_autofree char *gives = g_strdup_printf("%d x %s", alike, job->orders[last->order].id);
    page_swatch_cell(table, colour_of_order(last->order), gives);
    page_cell(table, flush ? "the bar ends" : length_text(end, job->rules.unit).s);
  }
  return table;
}

static void add_notes(Document *document, const Diagram *diagram) {
  const Job *job = diagram->job;
  const Rules *rules = &job->rules;
  g_autoptr(GArray) remnants = pattern_remnants(job, diagram->pattern);
  Length left = line_offcut(job, diagram->pattern).size[AXIS_X];
  if (job_line(job) == LINE_LENGTH && rules->trim > 0)
    document_say(document, BLOCK_TEXT, "First trim %s off the end.",
                 length_text(rules->trim, rules->unit).s);
  if (left > 0)
    document_say(document, BLOCK_TEXT, "%s %s is left over%s: %s.",
                 length_text(left, rules->unit).s, UNIT_NAMES[rules->unit],
                 rules->trim > 0 ? ", beside the far trim" : "",
                 remnants->len > 0 ? "a remnant, to go back to stock" : "scrap");
  if (rules->kerf > 0)
    document_say(document, BLOCK_NOTE, "The kerf of %s lies beyond each %s.",
                 length_text(rules->kerf, rules->unit).s, job_words(job)->piece);
}

void line_document_add(Document *document, const Diagram *diagram, const Pattern *before) {
  bool slits = job_line(diagram->job) == LINE_WIDTH;
  document_drawing(document, NULL, line_drawing(diagram, WIDTH_BOTH, true));
  document->side = SIDE_LEFT;
  document_table(document, "What it gives", order_table(diagram));
  add_notes(document, diagram);
  document->side = SIDE_RIGHT;
  document_table(document, slits ? "Knives" : "Cuts",
                 slits ? knife_table(diagram, before) : stop_table(diagram));
}

void line_document_add_line_up(Document *document, const Plan *plan) {
  document_section(document, "The line-up",
                   job_line(plan->job) == LINE_WIDTH
                       ? "Each run across its parent roll, to scale. A line joins a knife that "
                         "stays where it is."
                       : "Each run along its bar, to scale.");
  for (guint r = 0; r < plan->runs->len; r += LINE_UP_RUNS)
    document_drawing(document, NULL, line_line_up(plan, r, LINE_UP_RUNS, WIDTH_BOTH));
}
