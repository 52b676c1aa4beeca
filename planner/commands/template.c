/* cutplan template: starter files for a machine. */
#include <string.h>

#include "model/plant/usual.h"
#include "model/rule_values.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "reports/forms/page.h"
#include "reports/job_json.h"
#include "reports/store/starters.h"

static bool has_ending(const char *path, const char *ending) {
  return strrchr(path, '.') && g_ascii_strcasecmp(strrchr(path, '.'), ending) == 0;
}

static void choose_machine(Invocation *call, Rules *rules) {
  const char *name = invocation_operand(call, 0);
  g_autofree char *fault = name ? rules_set(rules, option_find("machine"), name) : NULL;
  if (fault)
    messages_add(call->faults, "the machine \"%s\" %s", name, fault);
}

/* Leaves in the outputs one workbook, or the CSV files for the orders and then the stock. */
static void choose_files(Invocation *call) {
  GPtrArray *paths = call->outputs;
  const char *format = invocation_text(call, "format");
  if (format && words_rank("csv|xlsx", format) < 0)
    invocation_fault(call, "format", "is not known; choose csv or xlsx");
  if (paths->len == 0)
    g_ptr_array_add(paths,
                    g_strdup(g_strcmp0(format, "xlsx") == 0 ? "cutplan.xlsx" : "orders.csv"));
  bool workbook = paths->len == 1 && has_ending(paths->pdata[0], ".xlsx");
  if (paths->len == 1 && !workbook) {
    g_autofree char *folder = g_path_get_dirname(paths->pdata[0]);
    g_ptr_array_add(paths, g_build_filename(strcmp(folder, ".") ? folder : "", "stock.csv", NULL));
  }
  for (guint p = 0; p < paths->len; p++) {
    const char *path = paths->pdata[p];
    if (!workbook &&
        (p > 1 || !has_ending(path, ".csv") || (p && g_str_equal(path, paths->pdata[0]))))
      messages_add(call->faults,
                   "-o %s: name one .xlsx file, or a .csv for the orders and another for the stock",
                   path);
    else if (g_file_test(path, G_FILE_TEST_EXISTS))
      messages_add(call->faults, "%s is there already, and was left alone; name another with -o",
                   path);
  }
}

static bool run_template(Invocation *call, GError **error) {
  Rules rules = rules_default();
  invocation_set_rules(call, &rules);
  choose_machine(call, &rules);
  choose_files(call);
  if (!invocation_pass(call, error))
    return false;
  const GPtrArray *paths = call->outputs;
  g_autoptr(GPtrArray) sheets = starters_for(rules.machine, rules.unit);
  g_autoptr(GString) page = g_string_new(NULL);
  g_autoptr(Messages) written = messages_new();
  for (guint p = 0; p < paths->len; p++) {
    if (paths->len > 1)
      spreadsheet_csv(page, sheets->pdata[p]);
    if ((paths->len == 1 && !spreadsheets_xlsx(page, sheets, error)) ||
        !output_write(paths->pdata[p], page, error))
      return false;
    g_string_truncate(page, 0);
    messages_add(written, "%s", (const char *)paths->pdata[p]);
  }
  UsualRules usual = usual_rules(rules.machine, rules.unit);
  const char *first = written->pdata[0], *second = written->len > 1 ? written->pdata[1] : "";
  if (invocation_flag(call, "json"))
    json_append_new(page, json_pack("{ss so s{ss ss}}", "machine", MACHINE_NAMES[rules.machine],
                                    "files", json_messages(written), "rules", "min-run",
                                    usual.min_run, "setup-cost", usual.setup_cost));
  else
    page_line(
        page, 0, 2,
        "Wrote %s%s%s for --machine %s. Put your own rows in, then plan with your own shortest run "
        "and cost of a setup, like: cutplan plan %s%s%s%s --min-run %s --setup-cost %s",
        first, *second ? " and " : "", second, MACHINE_NAMES[rules.machine], first,
        *second ? " " : "", second,
        rules.unit == UNIT_MM ? "" : text_of(" --unit %s", UNIT_NAMES[rules.unit]).s, usual.min_run,
        usual.setup_cost);
  return output_print(page, error);
}

const Command TEMPLATE_COMMAND = {.name = "template",
                                  .operands = "[MACHINE]",
                                  .summary = "writes starter files for a corrugator, a guillotine "
                                             "(the default), strips, a slitter or a saw",
                                  .example = "corrugator -o week.xlsx",
                                  .most_operands = 1,
                                  .topics = TOPIC_UNIT | TOPIC_KIND,
                                  .flags = (const char *const[]){"format", "output", NULL},
                                  .run = run_template};
