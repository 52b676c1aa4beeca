#include "reports/forms/page.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MARGIN = 2, GAP = 2 };

static int char_width(gunichar c) { return g_unichar_iszerowidth(c) ? 0 : 1 + g_unichar_iswide(c); }

int page_text_width(const char *text) {
  int width = 0;
  for (; *text; text = g_utf8_next_char(text))
    width += char_width(g_utf8_get_char(text));
  return width;
}

/* Takes from `*text` as much as fits, up to a comma or a space where it can. */
static char *take_line(const char **text, int room) {
  const char *start = *text, *end = start, *space = NULL, *comma = NULL;
  for (int width = 0; *end; end = g_utf8_next_char(end)) {
    if (*end == ' ' && end > start) {
      space = end;
      comma = end[-1] == ',' && width > room * 2 / 3 ? end : comma;
    }
    width += char_width(g_utf8_get_char(end));
    if (width > room && end > start)
      break;
  }
  if (*end && space)
    end = comma ? comma : space;
  *text = end + strspn(end, " ");
  return g_strndup(start, (size_t)(end - start));
}

static void pad(GString *page, int columns) {
  for (int i = 0; i < columns; i++)
    g_string_append_c(page, ' ');
}

static void end_line(GString *page) {
  while (page->len > 0 && page->str[page->len - 1] == ' ')
    g_string_truncate(page, page->len - 1);
  g_string_append_c(page, '\n');
}

void page_line(GString *page, int indent, int hang, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *raw = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  g_autofree char *text = words_printable(raw);
  for (const char *rest = text; *rest; indent = hang) {
    g_autofree char *line = take_line(&rest, PAGE_WIDTH - indent);
    pad(page, indent);
    g_string_append(page, line);
    end_line(page);
  }
}

PageTable *page_table_new(const char *headings) {
  g_auto(GStrv) names = g_strsplit(headings, "|", -1);
  PageTable *table = g_new(PageTable, 1);
  table->n_columns = (int)g_strv_length(names);
  table->figures = g_new(bool, table->n_columns);
  table->cells = g_ptr_array_new_with_free_func(g_free);
  table->swatches = g_array_new(FALSE, FALSE, sizeof(guint32));
  for (int c = 0; c < table->n_columns; c++) {
    table->figures[c] = names[c][0] == '>';
    page_cell(table, names[c] + table->figures[c]);
  }
  return table;
}

void page_table_free(PageTable *table) {
  g_ptr_array_unref(table->cells);
  g_array_unref(table->swatches);
  g_free(table->figures);
  g_free(table);
}

void page_cell(PageTable *table, const char *text) { page_swatch_cell(table, 0, text); }

void page_swatch_cell(PageTable *table, guint32 colour, const char *text) {
  g_ptr_array_add(table->cells, words_printable(text ? text : ""));
  g_array_append_val(table->swatches, colour);
}

bool page_table_has_headings(const PageTable *table) {
  bool any = false;
  for (int c = 0; c < table->n_columns; c++)
    any = any || *page_table_text(table, 0, c);
  return any;
}

bool *page_table_used_columns(const PageTable *table) {
  bool *used = g_new0(bool, table->n_columns);
  for (int row = 1; row <= page_table_rows(table); row++)
    for (int c = 0; c < table->n_columns; c++)
      used[c] = used[c] || *page_table_text(table, row, c);
  return used;
}

/* Words wrap better than figures do, and a heading's word is broken last of all. */
static int slack_of(const PageTable *table, const int *widths, int column) {
  const char *heading = table->cells->pdata[column];
  bool breaks_word = widths[column] <= (int)strcspn(heading, " ");
  return widths[column] * (table->figures[column] ? 1 : 2) - (breaks_word && widths[column] > 1
                                                                  ? PAGE_WIDTH
                                                              : widths[column] <= 1 ? 2 * PAGE_WIDTH
                                                                                    : 0);
}

static int *column_widths(const PageTable *table) {
  int n = table->n_columns, total = MARGIN - GAP;
  int *widths = g_new0(int, n);
  for (guint i = table->cells->len; i-- > 0;) {
    int width = page_text_width(table->cells->pdata[i]), *widest = &widths[i % (guint)n];
    if (i >= (guint)n || *widest > 0)
      *widest = MIN(PAGE_WIDTH, MAX(*widest, width));
  }
  for (int c = 0; c < n; c++)
    total += widths[c] > 0 ? widths[c] + GAP : 0;
  for (; total > PAGE_WIDTH; total--) {
    int widest = 0;
    for (int c = 1; c < n; c++)
      if (slack_of(table, widths, c) > slack_of(table, widths, widest))
        widest = c;
    widths[widest]--;
  }
  return widths;
}

void page_table(GString *page, const PageTable *table) {
  int n = table->n_columns;
  g_autofree int *widths = column_widths(table);
  for (guint first = 0; first + (guint)n <= table->cells->len; first += (guint)n) {
    g_autofree const char **rests =
        g_memdup2(table->cells->pdata + first, (size_t)n * sizeof(char *));
    for (bool more = true; more; end_line(page)) {
      more = false;
      pad(page, MARGIN);
      for (int c = 0; c < n; c++) {
        if (widths[c] == 0)
          continue;
        g_autofree char *line = take_line(&rests[c], widths[c]);
        int spare = widths[c] - page_text_width(line);
        pad(page, table->figures[c] ? spare : 0);
        g_string_append(page, line);
        pad(page, GAP + (table->figures[c] ? 0 : spare));
        more = more || *rests[c];
      }
    }
  }
}

void page_part(GString *page, const char *heading, PageTable *table) {
  if (heading && page_table_rows(table) > 0)
    g_string_append_printf(page, "\n%s%s", heading, *heading ? "\n" : "");
  if (page_table_rows(table) > 0)
    page_table(page, table);
  page_table_free(table);
}

static Text fixed_text(double value, int decimals) {
  Text text;
  g_ascii_formatd(text.s, sizeof text.s, text_of("%%.%df", decimals).s, value);
  return text;
}

Text percent_text(double share) { return text_of("%s%%", fixed_text(100 * share, 2).s); }

Text money_text(double amount) {
  double size = fabs(amount);
  return fixed_text(size < 1e-9 ? 0 : amount,
                    size >= 1 || size < 1e-9 ? 2 : MIN(9, 2 - (int)floor(log10(size))));
}

Text count_text(int64_t count) { return text_of("%" PRId64, count); }

Text weight_text(double kilograms) {
  return text_of("%s kg", fixed_text(kilograms, kilograms < 100).s);
}

Text area_text(Basis basis, double area, Unit unit) {
  double figure = basis_figure(basis, area, unit);
  return text_of("%s %s",
                 basis == BASIS_WEIGHT ? fixed_text(figure, figure < 100).s : money_text(figure).s,
                 basis_unit_name(basis, unit));
}

const char *unit_word(Unit unit) { return unit == UNIT_IN ? "inches" : UNIT_NAMES[unit]; }

void page_fact(PageTable *facts, const char *word, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *sentence = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  page_cell(facts, word);
  page_cell(facts, sentence);
}
