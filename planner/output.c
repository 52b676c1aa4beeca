#include "planner/output.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <string.h>

#include "reports/job_json.h"
#include "reports/plan/plan_report.h"

typedef enum { FORMAT_TEXT, FORMAT_JSON } Format;

static bool format_of(const char *path, Format *format) {
  static const char *const extensions[] = {[FORMAT_TEXT] = ".txt", [FORMAT_JSON] = ".json"};
  const char *extension = strrchr(path, '.');
  for (size_t f = 0; extension && f < G_N_ELEMENTS(extensions); f++)
    if (g_ascii_strcasecmp(extension, extensions[f]) == 0) {
      *format = (Format)f;
      return true;
    }
  return false;
}

static bool same_file(const char *a, const char *b) {
  GStatBuf first, second;
  if (!b)
    return false;
  if (g_stat(a, &first) != 0 || g_stat(b, &second) != 0)
    return strcmp(a, b) == 0;
  return first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

void output_check(Invocation *call) {
  for (guint o = 0; o < call->outputs->len; o++) {
    const char *path = call->outputs->pdata[o];
    g_autofree char *folder = g_path_get_dirname(path);
    Format format = FORMAT_TEXT;
    bool is_input = same_file(path, invocation_store_path(call)) ||
                    same_file(path, invocation_text(call, "settings"));
    for (guint i = 0; i < call->operands->len; i++)
      is_input = is_input || same_file(path, call->operands->pdata[i]);
    if (is_input)
      messages_add(call->faults, "-o %s: that would overwrite an input; choose another name", path);
    else if (!format_of(path, &format))
      messages_add(call->faults, "-o %s: the ending picks the format; use .txt or .json", path);
    else if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
      messages_add(call->faults, "-o %s: there is no folder %s; make it first", path, folder);
  }
}

bool output_print(const GString *page, GError **error) {
  if (fwrite(page->str, 1, page->len, stdout) == page->len && fflush(stdout) == 0)
    return true;
  return fail(error, ERROR_SYSTEM, "cannot write to standard output: %s", g_strerror(errno));
}

bool output_write(const char *path, const GString *bytes, GError **error) {
  g_autoptr(GError) failure = NULL;
  return g_file_set_contents(path, bytes->str, (gssize)bytes->len, &failure) ||
         fail(error, ERROR_SYSTEM, "%s was not written: %s", path, failure->message);
}

static void render(GString *page, Format format, const Report *report, const void *answer) {
  g_string_truncate(page, 0);
  if (format == FORMAT_TEXT)
    report->text(page, answer);
  else
    json_append_new(page, report->json(answer));
}

bool output_answer(const Invocation *call, const Report *report, const void *answer,
                   GError **error) {
  g_autoptr(Messages) faults = messages_new();
  g_autoptr(GString) page = g_string_new(NULL);
  for (guint o = 0; o < call->outputs->len; o++) {
    const char *path = call->outputs->pdata[o];
    Format format = FORMAT_TEXT;
    format_of(path, &format);
    render(page, format, report, answer);
    g_autoptr(GError) failure = NULL;
    if (!output_write(path, page, &failure))
      messages_add(faults, "%s", failure->message);
  }
  render(page, invocation_flag(call, "json") ? FORMAT_JSON : FORMAT_TEXT, report, answer);
  return output_print(page, error) && messages_pass(faults, ERROR_SYSTEM, error);
}

bool output_plan(const Invocation *call, const Plan *plan, GError **error) {
  return output_answer(call, &PLAN_REPORT, &(PlanReport){plan, invocation_flag(call, "pictures")},
                       error);
}
