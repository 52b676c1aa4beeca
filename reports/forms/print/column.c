#include "reports/forms/print/column.h"

#include <string.h>

static const double TABLE_SIZE = 8.2, LEADING = 1.3, PADDING = 4, SWATCH = 10.5;

double column_room(const Column *column) {
  return column_page(column)->height - PRINT_MARGIN - column->y;
}

void column_turn(Column *column) {
  const Drawing *page = column_page(column);
  if (++column->page == column->pages->len)
    g_ptr_array_add(column->pages, drawing_new(page->width, page->height, ""));
  column->y = PRINT_MARGIN;
}

bool column_reserve(Column *column, double height) {
  bool turns = height > column_room(column) && column->y > PRINT_MARGIN;
  if (turns)
    column_turn(column);
  return turns;
}

void column_text(Column *column, double indent, Lettering lettering, const char *text) {
  lettering.room = column->width - indent;
  double height = LEADING * lettering.size;
  g_auto(GStrv) lines = typeface_wrap(column->typeface, text, &lettering);
  for (char **line = lines; *line; line++) {
    column_reserve(column, height);
    draw_text(column_page(column), column->x + indent, column->y + height / 2, lettering, *line);
    column->y += height;
  }
}

static Lettering cell_lettering(const PageTable *table, int row, int column) {
  return (Lettering){TABLE_SIZE, row == 0 ? COLOUR_MUTED : COLOUR_INK, .bold = row == 0,
                     .anchor = table->figures[column] ? ANCHOR_END : ANCHOR_START};
}

/* What the column takes unwrapped, and the least that it should have: its figures, its short texts
 * and its heading's words stay whole. */
static void measure(const Column *column, const PageTable *table, int c, double *whole,
                    double *least) {
  for (int row = 0; row <= page_table_rows(table); row++) {
    const char *text = page_table_text(table, row, c);
    Lettering lettering = cell_lettering(table, row, c);
    double extra = 2 * PADDING + (page_table_swatch(table, row, c) ? SWATCH : 0);
    double width = typeface_width(column->typeface, text, &lettering);
    *whole = MAX(*whole, width + extra);
    g_auto(GStrv) words = row == 0 ? g_strsplit(text, " ", -1) : NULL;
    for (char **word = words; word && *word; word++)
      *least = MAX(*least, typeface_width(column->typeface, *word, &lettering) + extra);
    if (row > 0)
      *least = MAX(*least, MIN(width, table->figures[c] ? 110 : 52) + extra);
  }
}

/* Where there is too little room the widest columns give way first. Spare room goes into the `gap`
 * after each. */
static double *share_width(const Column *column, const PageTable *table, double *gap) {
  int n = table->n_columns, n_used = 0;
  g_autofree bool *used = page_table_used_columns(table);
  g_autofree double *least = g_new0(double, n);
  double *widths = g_new0(double, n), total = 0, low = 0, high = column->width;
  for (int c = 0; c < n; c++) {
    if (used[c])
      measure(column, table, c, &widths[c], &least[c]);
    n_used += used[c];
  }
  for (int halving = 0; halving < 16; halving++) {
    double cap = (low + high) / 2, sum = 0;
    for (int c = 0; c < n; c++)
      sum += MAX(least[c], MIN(widths[c], cap));
    *(sum > column->width ? &high : &low) = cap;
  }
  for (int c = 0; c < n; c++)
    total += widths[c] = MAX(least[c], MIN(widths[c], low));
  for (int c = 0; c < n && total > column->width; c++)
    widths[c] *= column->width / total;
  bool ends_in_figures = false;
  for (int c = 0; c < n; c++)
    ends_in_figures = used[c] ? table->figures[c] : ends_in_figures;
  *gap = page_table_has_headings(table)
             ? MAX(0, column->width - total) / MAX(1, n_used - ends_in_figures)
             : 0;
  return widths;
}

/* Rules and swatches are drawn apart from the texts, so that like shapes follow each other. */
typedef struct {
  Column *column;
  const PageTable *table;
  const double *widths;
  double gap;
  Drawing *rules, *swatches;
} Setting;

static void flush(Setting *setting) {
  Drawing *parts[] = {setting->rules, setting->swatches};
  for (size_t p = 0; p < G_N_ELEMENTS(parts); p++) {
    draw_drawing(column_page(setting->column), parts[p], 0, 0, 1);
    g_array_set_size(parts[p]->shapes, 0);
  }
}

static Lettering room_lettering(const Setting *setting, int row, int c) {
  Lettering lettering = cell_lettering(setting->table, row, c);
  lettering.room = MAX(TABLE_SIZE, setting->widths[c] - 2 * PADDING -
                                       (page_table_swatch(setting->table, row, c) ? SWATCH : 0));
  return lettering;
}

static void set_row(Setting *setting, int row) {
  enum { MOST_LINES = 40 }; /* so that a row fits a page */
  const PageTable *table = setting->table;
  Column *column = setting->column;
  g_autoptr(GPtrArray) cells = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
  guint lines = 1;
  for (int c = 0; c < table->n_columns; c++) {
    Lettering lettering = room_lettering(setting, row, c);
    g_ptr_array_add(cells,
                    typeface_wrap(column->typeface,
                                  setting->widths[c] > 0 ? page_table_text(table, row, c) : "",
                                  &lettering));
    lines = CLAMP(g_strv_length(cells->pdata[c]), lines, MOST_LINES);
  }
  double line = LEADING * TABLE_SIZE, height = lines * line + 3, x = column->x;
  if (row > 0 && height > column_room(column)) {
    flush(setting);
    column_turn(column);
    if (page_table_has_headings(table))
      set_row(setting, 0);
  }
  for (int c = 0; c < table->n_columns; c++) {
    char **texts = cells->pdata[c];
    Colour swatch = page_table_swatch(table, row, c);
    double y = column->y + 1.5 + line * (0.5 + (row == 0 ? lines - g_strv_length(texts) : 0));
    double at =
        table->figures[c] ? x + setting->widths[c] - PADDING : x + PADDING + (swatch ? SWATCH : 0);
    if (swatch)
      draw_box(setting->swatches, (Frame){x + PADDING, y - 3.5, 7, 7},
               (Pen){swatch, COLOUR_MUTED, .weight = 0.4});
    for (guint l = 0; l < lines && texts[l]; l++)
      draw_text(column_page(column), at, y + l * line, room_lettering(setting, row, c),
                l + 1 == MOST_LINES ? "…" : texts[l]);
    x += setting->widths[c] > 0 ? setting->widths[c] + setting->gap : 0;
  }
  column->y += height;
  draw_line(setting->rules, column->x, column->y, column->x + column->width, column->y,
            (Pen){.line = row == 0 ? COLOUR_INK : COLOUR_RULE, .weight = row == 0 ? 0.7 : 0.4});
}

void column_table(Column *column, const PageTable *table) {
  double gap = 0;
  g_autofree double *widths = share_width(column, table, &gap);
  g_autoptr(Drawing) rules = drawing_new(0, 0, "");
  g_autoptr(Drawing) swatches = drawing_new(0, 0, "");
  Setting setting = {column, table, widths, gap, rules, swatches};
  column_reserve(column, 40);
  for (int row = page_table_has_headings(table) ? 0 : 1; row <= page_table_rows(table); row++)
    set_row(&setting, row);
  flush(&setting);
}
