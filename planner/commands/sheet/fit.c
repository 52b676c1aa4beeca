/* cutplan fit: how many identical blanks come out of a sheet. */
#include <string.h>

#include "input/cells/notation.h"
#include "input/job_files.h"
#include "lp/control.h"
#include "model/check/check.h"
#include "model/rule_values.h"
#include "model/settle.h"
#include "patterns/blanks/blanks.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/sheet/fit_report.h"

static void add_blank(Invocation *call, Job *job) {
  Order blank = order_blank();
  blank.id = g_ref_string_new("blank");
  const char *size = invocation_text(call, "blank"), *quantity = invocation_text(call, "quantity");
  g_autofree char *plain = size ? notation_typed(size) : NULL;
  const char *fault = size ? size_parse(plain, job->rules.unit, &blank.length, &blank.width) : NULL;
  if (!size)
    messages_add(call->faults, "the blank's size is missing; add it like --blank 7x4");
  else if (fault)
    invocation_fault(call, "blank", fault);
  if (quantity && (number_parse_count(quantity, &blank.quantity) || blank.quantity == 0))
    invocation_fault(call, "quantity", "will not do; write a whole number from 1 to 1000000000");
  blank.stated_rotate = true;
  job_add_order(job, blank);
}

/* A sheet is typed LxW or LxW@COST; anything else names a stock file. */
static void add_sheets(Invocation *call, const char *typed, Job *job, Reading *reading) {
  if (!call->remote &&
      (g_file_test(typed, G_FILE_TEST_EXISTS) || !(g_ascii_isdigit(*typed) || *typed == '.') ||
       g_str_has_suffix(typed, ".csv") || g_str_has_suffix(typed, ".xlsx"))) {
    job_files_add(typed, ROLE_STOCK, job, PURPOSE_FILL, reading);
    return;
  }
  g_autofree char *plain = notation_typed(typed);
  g_auto(GStrv) parts = g_strsplit(*plain ? plain : " ", "@", 2);
  Stock sheet = stock_blank();
  sheet.id = g_ref_string_new(parts[0]);
  const char *fault = size_parse(parts[0], job->rules.unit, &sheet.length, &sheet.width);
  const char *cost_fault = parts[1] ? number_parse_amount(parts[1], &sheet.cost) : NULL;
  if (fault || cost_fault)
    messages_add(call->faults, "sheet %s: \"%s\" %s", typed, parts[fault ? 0 : 1],
                 fault ? fault : cost_fault);
  job_add_stock(job, sheet);
}

static void check_sheets(Invocation *call, const Job *job) {
  for (int s = 0; s < job->n_stocks && call->faults->len == 0; s++)
    if ((job->stocks[s].cost == UNSTATED) != (job->stocks[0].cost == UNSTATED))
      messages_add(call->faults,
                   "only one of the sheets %s and %s has a cost; price them all, or none",
                   job->stocks[0].id, job->stocks[s].id);
    else if (job_stock_area(job, s, 1) > MOST_PIECES_A_SHEET * order_area(&job->orders[0]))
      messages_add(
          call->faults,
          "sheet %s: over %d blanks would go on it; check that both sizes are in the same unit",
          job->stocks[s].id, MOST_PIECES_A_SHEET);
}

static LayoutKind choose_layout(Invocation *call, const Rules *rules) {
  const char *name = invocation_text(call, "layout");
  for (int kind = 0; name && kind < N_LAYOUTS; kind++)
    if (strcmp(name, LAYOUT_NAMES[kind]) == 0)
      return kind;
  if (name)
    invocation_fault(
        call, "layout",
        "is not known; choose with-grain, cross-grain, horizontal, diagonal, hybrid or mixed");
  return rules->rotate ? LAYOUT_MOST : LAYOUT_WITH_GRAIN;
}

/* By the cost of the job; sheets that run out, and
 * those that give nothing, come last. */
static int by_cost(const void *a, const void *b, void *data) {
  const FitReport *report = data;
  double costs[2];
  int ranks[2];
  for (int i = 0; i < 2; i++) {
    const Fitting *fitting = *(const Fitting *const *)(i ? b : a);
    const BlankLayout *layout = &fitting->layouts[report->chosen];
    Purchase purchase = purchase_of(report->job, fitting->stock, layout->count);
    ranks[i] = !layout->pattern ? 2 : !purchase.on_hand;
    costs[i] = purchase.cost;
  }
  return ranks[0] != ranks[1] ? ranks[0] - ranks[1] : (costs[0] > costs[1]) - (costs[0] < costs[1]);
}

static bool check_layouts(const Job *job, const Fitting *fitting, GError **error) {
  for (int kind = 0; kind < N_LAYOUTS; kind++) {
    const Pattern *pattern = fitting->layouts[kind].pattern;
    g_autofree char *fault = pattern ? pattern_find_fault(job, pattern) : NULL;
    if (fault)
      return fail(
          error, ERROR_SYSTEM,
          "the %s layout failed its check (%s). This is a fault in cutplan: please report it",
          LAYOUT_NAMES[kind], fault);
  }
  return true;
}

static bool run_fit(Invocation *call, GError **error) {
  Rules rules = rules_default();
  rules.stages = STAGES_ANY;
  invocation_set_rules(call, &rules);
  output_check(call);
  g_autoptr(Job) job = job_new(&rules);
  g_autoptr(Reading) reading = invocation_reading(call);
  g_autoptr(GPtrArray) fittings = g_ptr_array_new_with_free_func((GDestroyNotify)fitting_free);
  FitReport report = {job, fittings, choose_layout(call, &rules)};
  add_blank(call, job);
  for (guint i = 0; i < call->operands->len; i++)
    add_sheets(call, call->operands->pdata[i], job, reading);
  reading_finish(reading);
  check_sheets(call, job);
  if (!invocation_pass(call, error))
    return false;
  invocation_show_notes(call, reading->notes);
  job_settle(job);
  Control control = {.started = call->started};
  /* The rest of the time is for laying out and checking what was found. */
  static const double SEARCHING = 0.5;
  int64_t deadline = control_moment(&control, control_allowance(&control, job).deadline, SEARCHING);
  for (int s = 0; s < job->n_stocks; s++) {
    g_clear_pointer(&job->stocks[s].material, g_ref_string_release); /* the blank is of any */
    int64_t now = g_get_monotonic_time();
    Effort effort = {.allowed = WORK_ENDLESS,
                     .deadline = now + (deadline - now) / (job->n_stocks - s)};
    g_ptr_array_add(fittings, blanks_fit(job, s, &effort));
    if (!check_layouts(job, fittings->pdata[s], error))
      return false;
  }
  if (job->orders[0].quantity > 0)
    g_ptr_array_sort_with_data(fittings, by_cost, &report);
  return output_answer(call, &FIT_REPORT, &report, error);
}

const Command FIT_COMMAND = {
    .name = "fit",
    .operands = "SHEET... --blank LxW",
    .summary = "the most identical blanks from a sheet: LxW, LxW@COST or a stock file",
    .example = "45x35@2.32 25x19@0.71 --blank 7x4 --quantity 500000 --unit in",
    .fewest_operands = 1,
    .most_operands = INT_MAX,
    .topics = TOPIC_UNIT | TOPIC_MACHINE,
    .reads_tables = true,
    .any_stages = true,
    .report = &FIT_REPORT,
    .flags = (const char *const[]){"blank", "quantity", "layout", "output", NULL},
    .run = run_fit};
