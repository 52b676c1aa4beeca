#include "reports/plan/run_document.h"

#include "model/shear.h"
#include "reports/plan/step_words.h"

enum {
  LONGEST_NAME = 16, /* in the operator's list; a longer id gives way to its key */
  MOST_BESIDE = 70, /* pieces in a picture that has the list beside it; more take the whole width */
};

Diagram run_diagram(const Job *job, const Run *run) {
  const char *stock = job->stocks[run->pattern->stock].id;
  return (Diagram){job, run->pattern, run->amount,
                   .title = run->amount > 0
                                ? g_strdup_printf("Run %d: %s of %s", run->id,
                                                  job_amount_text(job, run->amount).s, stock)
                                : g_strdup_printf("Pattern %d on %s", run->id, stock)};
}

static PageTable *key_table(const Diagram *diagram) {
  const Job *job = diagram->job;
  const Pattern *pattern = diagram->pattern;
  PageTable *table = page_table_new("key|order|customer|>size|>step|>a sheet|>turned|>in this run");
  g_auto(GStrv) keys = diagram_keys(diagram);
  g_autofree int *turned = g_new0(int, job->n_orders);
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++)
    turned[piece->order] += piece->rotated ? piece->blanks : 0;
  EACH_YIELD (yield, pattern) {
    const Order *order = &job->orders[yield->order];
    page_swatch_cell(table, colour_of_order(yield->order), keys[yield - pattern->yields]);
    page_cell(table, order->id);
    page_cell(table, order->customer);
    page_cell(table, size_text(order->length, order->width, job->rules.unit).s);
    page_cell(table, order->step ? length_text(order->step, job->rules.unit).s : NULL);
    page_cell(table, count_text(yield->count).s);
    page_cell(table, turned[yield->order] ? count_text(turned[yield->order]).s : NULL);
    page_cell(table, diagram->amount > 0 ? count_text(yield_pieces(job, *yield, diagram->amount)).s
                                         : NULL);
  }
  return table;
}

static void add_steps(Document *document, const Diagram *diagram) {
  const Job *job = diagram->job;
  const Rules *rules = &job->rules;
  g_autoptr(Steps) steps = steps_new(job, diagram->pattern);
  g_autofree char *defects =
      defects_text(job->stocks[diagram->pattern->stock].defects, rules->unit);
  document_say(document, BLOCK_HEADING,
               diagram->amount > 1 ? "How to cut each sheet" : "How to cut it");
  if (defects)
    document_say(document, BLOCK_WARNING, "Lay the sheet as drawn: it has defects, %s.", defects);
  if (rules->trim > 0)
    document_say(document, BLOCK_TEXT, "First trim %s off each of the four edges.",
                 length_text(rules->trim, rules->unit).s);
  g_auto(GStrv) keys = diagram_keys(diagram);
  g_autofree const char **names = g_new0(const char *, job->n_orders);
  EACH_YIELD (yield, diagram->pattern)
    if (g_utf8_strlen(job->orders[yield->order].id, -1) > LONGEST_NAME)
      names[yield->order] = keys[yield - diagram->pattern->yields];
  document_table(document, NULL, step_table(job, steps, names));
  if (steps->steps->len == 0)
    document_say(document, BLOCK_TEXT, "No %scut is needed.", rules->trim > 0 ? "other " : "");
  else
    document_say(
        document, BLOCK_NOTE,
        "%s and %s. The gauge is the depth of what is cut off, from the top or the left of "
        "the picture%s. The numbers on the picture are the steps; hatched is waste.",
        words_count(diagram->pattern->n_cuts, "cut").s,
        words_count(steps->gauge_moves, "gauge setting").s,
        rules->kerf > 0
            ? text_of(", without the kerf of %s", length_text(rules->kerf, rules->unit).s).s
            : "");
}

static const char *continuity(int order, const Pattern *before, const Pattern *after) {
  static const char *const words[2][2] = {{"this run only", "starts"}, {"ends", "goes on"}};
  return before || after ? words[before && pattern_count(before, order) > 0]
                                [after && pattern_count(after, order) > 0]
                         : NULL;
}

static PageTable *lane_table(const Diagram *diagram, const Pattern *before, const Pattern *after) {
  const Job *job = diagram->job;
  const Pattern *pattern = diagram->pattern;
  PageTable *table = page_table_new(
      ">lane|order|customer|>knife|>outs|>width|>chop length|>chops|>pieces|in the line-up");
  for (int l = 0; l < pattern->n_lanes; l++) {
    const Lane *lane = &pattern->lanes[l];
    const Order *order = &job->orders[lane->order];
    page_cell(table, count_text(l + 1).s);
    page_swatch_cell(table, colour_of_order(lane->order), order->id);
    page_cell(table, order->customer);
    page_cell(table, count_text(lane->knife).s);
    page_cell(table, count_text(lane->outs).s);
    page_cell(table, length_text(order->width, job->rules.unit).s);
    page_cell(table, length_text(order->length, job->rules.unit).s);
    page_cell(table, count_text(diagram->amount / order->length).s);
    page_cell(table,
              count_text(yield_pieces(job, (Yield){lane->order, lane->outs}, diagram->amount)).s);
    page_cell(table, continuity(lane->order, before, after));
  }
  return table;
}

static PageTable *slit_table(const Diagram *diagram) {
  const Job *job = diagram->job;
  Unit unit = job->rules.unit;
  g_autoptr(GArray) slits = diagram_slits(diagram);
  PageTable *table = page_table_new(">slit|>from the edge|then comes");
  guint slit = 0;
  for (int l = 0; l < diagram->pattern->n_lanes; l++)
    for (int out = 0; out < diagram->pattern->lanes[l].outs; out++, slit++) {
      int order = diagram->pattern->lanes[l].order;
      page_cell(table, count_text(slit + 1).s);
      page_cell(table, length_text(g_array_index(slits, Length, slit), unit).s);
      page_swatch_cell(table, colour_of_order(order), job->orders[order].id);
    }
  Length last = g_array_index(slits, Length, slit);
  page_cell(table, count_text(slit + 1).s);
  page_cell(table, length_text(last, unit).s);
  page_cell(table, text_of("%s of trim",
                           length_text(job->stocks[diagram->pattern->stock].width - last, unit).s)
                       .s);
  return table;
}

void run_document_add(Document *document, const Diagram *diagram, const Pattern *before,
                      const Pattern *after) {
  bool rolls = job_on_rolls(diagram->job);
  if (rolls)
    document_table(document, NULL, lane_table(diagram, before, after));
  bool crowded = diagram->pattern->n_pieces > MOST_BESIDE;
  document->side = crowded ? SIDE_BOTH : SIDE_LEFT;
  document_drawing(
      document, NULL,
      diagram_drawing(diagram, crowded ? WIDTH_BOTH : WIDTH_LEFT, crowded ? 420 : 320, true));
  document->side = SIDE_LEFT;
  if (!rolls && !diagram->blocked)
    document_table(document, NULL, key_table(diagram));
  document->side = SIDE_RIGHT;
  if (rolls)
    document_table(document, "Slitter", slit_table(diagram));
  else
    add_steps(document, diagram);
  document->side = SIDE_BOTH;
}
