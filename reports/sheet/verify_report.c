#include "reports/sheet/verify_report.h"

#include <math.h>

#include "reports/drawings/diagram_drawing.h"
#include "reports/forms/page.h"
#include "reports/plan/paper/run_document.h"
#include "reports/plan/plan_sheets.h"
#include "reports/sheet/cuts_text.h"

enum { MOST_CUT_LINES = 200, MOST_NAMED = 60 };

static const Verdict *verdict_at(const VerifyReport *report, guint index) {
  return &g_array_index(report->verdicts, Verdict, index);
}

static const Verdict *first_refusal(const VerifyReport *report) {
  for (guint v = 0; v < report->verdicts->len; v++)
    if (verdict_at(report, v)->kind != VERDICT_YES)
      return verdict_at(report, v);
  return NULL;
}

bool verify_report_passes(const VerifyReport *report) {
  return !first_refusal(report) && report->faults->len == 0;
}

static int most_stages(const VerifyReport *report) {
  int stages = 0;
  for (guint v = 0; v < report->verdicts->len; v++)
    stages = MAX(stages, verdict_at(report, v)->stages);
  return stages;
}

static char *reason_for(const VerifyReport *report, const Verdict *verdict) {
  const GArray *blocked = verdict->blocked;
  GString *text = g_string_new(report->of_plan ? text_of("run %d: ", verdict->run).s : "");
  g_string_append(text,
                  verdict->kind == VERDICT_INTERLOCKED ? "no cut from edge to edge parts " : "");
  g_string_append_printf(text, "%s%s ", report->of_plan ? "piece" : "row",
                         blocked->len > 1 ? "s" : "");
  for (guint b = 0; b < MIN(blocked->len, MOST_NAMED); b++)
    g_string_append_printf(text, "%s%d",
                           b == 0                  ? ""
                           : b + 1 == blocked->len ? " and "
                                                   : ", ",
                           g_array_index(blocked, int, b) + 1);
  if (blocked->len > MOST_NAMED)
    g_string_append_printf(text, " and %u more", blocked->len - MOST_NAMED);
  if (verdict->kind == VERDICT_OVERLAP)
    g_string_append(text, " overlap");
  if (verdict->kind == VERDICT_TOO_CLOSE)
    g_string_append_printf(text, " leave no room between them for the kerf of %s",
                           length_text(report->rules.kerf, report->rules.unit).s);
  if (verdict->kind == VERDICT_TOO_MANY_STAGES)
    g_string_append_printf(text, " cannot be freed in %d stages; the layout takes %d",
                           report->rules.stages, verdict->stages);
  return g_string_free(text, FALSE);
}

static Messages *all_faults(const VerifyReport *report) {
  Messages *faults = messages_new();
  for (guint v = 0; v < report->verdicts->len; v++)
    if (verdict_at(report, v)->kind != VERDICT_YES)
      g_ptr_array_add(faults, reason_for(report, verdict_at(report, v)));
  for (guint f = 0; f < report->faults->len; f++)
    g_ptr_array_add(faults, g_strdup(report->faults->pdata[f]));
  return faults;
}

static const char *refusal_of(const VerifyReport *report) {
  return report->of_plan ? "No: this plan cannot be trusted." : "No: this cannot be cut.";
}

static const char ROWS_COUNT[] = " Rows count from 1, below the header.";

static Text plan_passes(const VerifyReport *report) {
  if (report->unmet_orders > 0)
    return text_of("Yes: every run can be cut, but the plan is partial, and leaves %s short.",
                   words_count(report->unmet_orders, "order").s);
  return text_of("Yes: every run can be cut, and together they meet the plan's orders.");
}

static Text effort_text(const VerifyReport *report, const Verdict *verdict) {
  bool trims = false;
  for (guint c = 0; c < verdict->cuts->len; c++)
    trims = trims || g_array_index(verdict->cuts, Cut, c).stage > verdict->stages;
  return text_of("%s %s in %s%s",
                 report->of_plan ? text_of("Run %d takes", verdict->run).s
                                 : "Yes: guillotine cuts can free every rectangle, with",
                 words_count(verdict->cuts->len, "cut").s, words_count(verdict->stages, "stage").s,
                 trims ? " and a last trim" : "");
}

static void write_text(GString *page, const void *answer) {
  const VerifyReport *report = answer;
  g_autoptr(Messages) faults = all_faults(report);
  if (faults->len > 0) {
    page_line(page, 0, 0, "%s%s", refusal_of(report), report->of_plan ? "" : ROWS_COUNT);
    for (guint f = 0; f < faults->len; f++)
      page_line(page, 2, 4, "%s", (const char *)faults->pdata[f]);
    return;
  }
  if (report->of_plan)
    page_line(page, 0, 0, "%s", plan_passes(report).s);
  for (guint v = 0; v < report->verdicts->len; v++) {
    const Verdict *verdict = verdict_at(report, v);
    page_line(page, 0, 0, "%s", effort_text(report, verdict).s);
    cuts_text(page, (const Cut *)(void *)verdict->cuts->data, (int)verdict->cuts->len,
              report->rules.unit, MOST_CUT_LINES);
  }
}

static json_t *cuts_json(const VerifyReport *report) {
  json_t *all = json_array();
  for (guint v = 0; v < report->verdicts->len; v++) {
    const Verdict *verdict = verdict_at(report, v);
    g_autoptr(json_t) cuts = plan_json_cuts((const Cut *)(void *)verdict->cuts->data,
                                            (int)verdict->cuts->len, report->rules.unit);
    for (size_t c = 0; report->of_plan && c < json_array_size(cuts); c++)
      json_object_set_new(json_array_get(cuts, c), "run", json_integer(verdict->run));
    json_array_extend(all, cuts);
  }
  return all;
}

static GArray *list_diagrams(const void *answer) {
  const VerifyReport *report = answer;
  GArray *diagrams = diagrams_new();
  bool passes = verify_report_passes(report);
  for (guint v = 0; v < report->verdicts->len; v++) {
    const Verdict *verdict = verdict_at(report, v);
    diagrams_add(diagrams,
                 (Diagram){report->drawn->job, runs_at(report->drawn->runs, v)->pattern, 0,
                           verdict->kind != VERDICT_YES ? reason_for(report, verdict)
                                                        : g_strdup(effort_text(report, verdict).s),
                           report->of_plan && passes ? NULL : verdict->blocked});
  }
  return diagrams;
}

static Document *write_document(const void *answer) {
  const VerifyReport *report = answer;
  g_autoptr(Messages) faults = all_faults(report);
  g_autoptr(GArray) diagrams = list_diagrams(report);
  Document *document = document_new(
      faults->len > 0   ? refusal_of(report)
      : report->of_plan ? plan_passes(report).s
                        : effort_text(report, verdict_at(report, 0)).s,
      text_of("Sizes in %s.%s", unit_word(report->rules.unit), report->of_plan ? "" : ROWS_COUNT)
          .s);
  for (guint f = 0; f < faults->len; f++)
    document_say(document, BLOCK_WARNING, "%s", (const char *)faults->pdata[f]);
  for (guint l = 0; l < diagrams->len; l++) {
    const Diagram *diagram = &g_array_index(diagrams, Diagram, l);
    if (report->of_plan && (faults->len == 0 || diagram->blocked->len > 0))
      document_section(document, text_of("Run %d", verdict_at(report, l)->run).s, diagram->title);
    if (faults->len == 0)
      run_document_add(document, diagram, NULL, 0);
    else if (diagram->blocked->len > 0)
      document_drawing(document, NULL, diagram_drawing(diagram, WIDTH_BOTH, 400, DETAIL_PIECES));
  }
  return document;
}

/* The cuts; or where the answer is no, the faults. */
static GPtrArray *write_sheets(const void *answer) {
  static const char *const keys[] = {"run", "stage", "x1", "y1", "x2", "y2"};
  const VerifyReport *report = answer;
  g_autoptr(Messages) faults = all_faults(report);
  g_autoptr(json_t) cuts = faults->len == 0 ? cuts_json(report) : json_array();
  Spreadsheet *sheet = faults->len > 0 ? spreadsheet_new("Faults", "fault")
                                       : spreadsheet_new("Cuts", "run|stage|x1|y1|x2|y2");
  for (guint f = 0; f < faults->len; f++)
    spreadsheet_text(sheet, faults->pdata[f]);
  for (size_t c = 0; c < json_array_size(cuts); c++)
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++) {
      const json_t *value = json_object_get(json_array_get(cuts, c), keys[k]);
      spreadsheet_number(sheet, value ? json_number_value(value) : NAN);
    }
  GPtrArray *sheets = spreadsheets_new();
  g_ptr_array_add(sheets, sheet);
  return sheets;
}

static json_t *write_json(const void *answer) {
  const VerifyReport *report = answer;
  static const char *const causes[] = {[VERDICT_OVERLAP] = "overlap",
                                       [VERDICT_TOO_CLOSE] = "kerf",
                                       [VERDICT_INTERLOCKED] = "interlocked",
                                       [VERDICT_TOO_MANY_STAGES] = "stages"};
  g_autoptr(Messages) faults = all_faults(report);
  const Verdict *refusal = first_refusal(report);
  json_t *texts = json_array(), *blocked = refusal ? json_array() : NULL;
  for (guint f = 0; f < faults->len; f++)
    json_array_append_new(texts, json_string(faults->pdata[f]));
  json_t *json = json_pack("{sb sb ss so}", "guillotine", !refusal, "valid", faults->len == 0,
                           "unit", UNIT_NAMES[report->rules.unit], "faults", texts);
  for (guint b = 0; refusal && b < refusal->blocked->len; b++)
    json_array_append_new(blocked, json_integer(g_array_index(refusal->blocked, int, b) + 1));
  if (refusal)
    json_object_update_new(json, json_pack("{ss so* so}", "cause", causes[refusal->kind], "run",
                                           report->of_plan ? json_integer(refusal->run) : NULL,
                                           "blocked", blocked));
  else
    json_object_update_new(
        json, json_pack("{si so}", "stages", most_stages(report), "cuts", cuts_json(report)));
  return json;
}

static Unit unit_of(const void *answer) { return ((const VerifyReport *)answer)->rules.unit; }

const Report VERIFY_REPORT = {.text = write_text,
                              .json = write_json,
                              .document = write_document,
                              .sheets = write_sheets,
                              .diagrams = list_diagrams,
                              .unit = unit_of};
