#include "reports/forms/spreadsheet.h"

#include <glib/gstdio.h>
#include <math.h>
#include <string.h>
#include <xlsxwriter.h>

#include "reports/forms/page.h"

typedef struct {
  char *text;    /* as CSV shows it */
  double number; /* or NAN */
} Entry;

struct Spreadsheet {
  char *name;
  guint n_columns;
  GArray *entries; /* the headings first */
};

static void entry_clear(void *entry) { g_free(((Entry *)entry)->text); }

Spreadsheet *spreadsheet_new(const char *name, const char *headings) {
  g_auto(GStrv) names = g_strsplit(headings, "|", -1);
  Spreadsheet *sheet = g_new(Spreadsheet, 1);
  *sheet =
      (Spreadsheet){g_strdup(name), g_strv_length(names), g_array_new(FALSE, FALSE, sizeof(Entry))};
  g_array_set_clear_func(sheet->entries, entry_clear);
  for (char **heading = names; *heading; heading++)
    spreadsheet_text(sheet, *heading);
  return sheet;
}

void spreadsheet_free(Spreadsheet *sheet) {
  g_array_unref(sheet->entries);
  g_free(sheet->name);
  g_free(sheet);
}

GPtrArray *spreadsheets_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)spreadsheet_free);
}

void spreadsheet_text(Spreadsheet *sheet, const char *text) {
  Entry entry = {words_printable(text ? text : ""), NAN};
  g_array_append_val(sheet->entries, entry);
}

void spreadsheet_number(Spreadsheet *sheet, double number) {
  Text text = {{0}};
  if (!isnan(number))
    g_ascii_formatd(text.s, sizeof text.s, "%.15g", number);
  Entry entry = {g_strdup(text.s), number};
  g_array_append_val(sheet->entries, entry);
}

void spreadsheet_csv(GString *page, const Spreadsheet *sheet) {
  for (guint e = 0; e < sheet->entries->len; e++) {
    const Entry *entry = &g_array_index(sheet->entries, Entry, e);
    const char *start = entry->text + strspn(entry->text, " ");
    bool quoted = strpbrk(entry->text, ",;\"") != NULL;
    g_string_append(page, quoted ? "\"" : "");
    /* The apostrophe keeps a spreadsheet from running the text as a formula. */
    g_string_append(page, isnan(entry->number) && *start && strchr("=+-@", *start) ? "'" : "");
    for (const char *at = entry->text; *at; at++)
      g_string_append(g_string_append_c(page, *at), *at == '"' ? "\"" : "");
    g_string_append(page, quoted ? "\"" : "");
    g_string_append(page, (e + 1) % sheet->n_columns ? "," : "\r\n");
  }
}

static lxw_error add_sheet(lxw_workbook *book, const Spreadsheet *sheet, lxw_format *bold) {
  lxw_worksheet *out = workbook_add_worksheet(book, sheet->name);
  if (!out)
    return LXW_ERROR_MEMORY_MALLOC_FAILED;
  g_autofree int *widths = g_new0(int, sheet->n_columns);
  lxw_error code = LXW_NO_ERROR;
  for (guint e = 0; e < sheet->entries->len && code == LXW_NO_ERROR; e++) {
    const Entry *entry = &g_array_index(sheet->entries, Entry, e);
    lxw_row_t row = e / sheet->n_columns;
    lxw_col_t column = (lxw_col_t)(e % sheet->n_columns);
    bool is_text = isnan(entry->number);
    widths[column] = MAX(widths[column], MIN(page_text_width(entry->text), is_text ? 50 : 12));
    code = is_text ? worksheet_write_string(out, row, column, entry->text, row == 0 ? bold : NULL)
                   : worksheet_write_number(out, row, column, entry->number, NULL);
  }
  for (guint column = 0; column < sheet->n_columns; column++)
    worksheet_set_column(out, (lxw_col_t)column, (lxw_col_t)column, MAX(widths[column], 6) + 2,
                         NULL);
  worksheet_freeze_panes(out, 1, 0);
  return code;
}

/* This libxlsxwriter writes only to a file. */
bool spreadsheets_xlsx(GString *bytes, const GPtrArray *sheets, GError **error) {
  g_autofree char *path = NULL;
  g_autoptr(GError) failure = NULL;
  int file = g_file_open_tmp("cutplan-XXXXXX.xlsx", &path, &failure);
  if (file < 0)
    return fail(error, ERROR_SYSTEM, "%s", failure->message);
  g_close(file, NULL);
  lxw_workbook *book = workbook_new(path);
  lxw_format *bold = book ? workbook_add_format(book) : NULL;
  lxw_error code = bold ? LXW_NO_ERROR : LXW_ERROR_MEMORY_MALLOC_FAILED;
  if (bold)
    format_set_bold(bold);
  for (guint s = 0; s < sheets->len && code == LXW_NO_ERROR; s++)
    code = add_sheet(book, sheets->pdata[s], bold);
  lxw_error closing = book ? workbook_close(book) : code;
  code = code != LXW_NO_ERROR ? code : closing;
  g_autofree char *contents = NULL;
  gsize length = 0;
  bool done = code == LXW_NO_ERROR && g_file_get_contents(path, &contents, &length, &failure);
  g_remove(path);
  if (done)
    g_string_append_len(bytes, contents, (gssize)length);
  return done || fail(error, ERROR_SYSTEM, "%s", failure ? failure->message : lxw_strerror(code));
}
