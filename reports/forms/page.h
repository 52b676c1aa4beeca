/* Lays out plain text within 100 columns: wrapped sentences and tables. Users' text is made safe
 * for a terminal here, and measured by the columns that it takes. */
#pragma once

#include <glib.h>

#include "model/measures/basis.h"
#include "model/measures/length.h"

enum { PAGE_WIDTH = 100 };

/* Appends a line that starts `indent` columns in, and wraps to `hang` columns in. */
void page_line(GString *page, int indent, int hang, const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The columns that printable text takes on a terminal. */
int page_text_width(const char *text);

/* Row 0 holds the headings. Documents show the same tables. */
typedef struct {
  int n_columns;
  bool *figures;
  GPtrArray *cells;
  GArray *swatches; /* a colour for each cell, or 0 */
} PageTable;

/* `headings` are separated by "|"; one that starts with ">" is of figures, set to the right. */
PageTable *page_table_new(const char *headings);
void page_table_free(PageTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PageTable, page_table_free)

/* Adds the next cell, row by row; NULL is an empty one. */
void page_cell(PageTable *table, const char *text);

/* The same, with a square of an order's colour before it where colours can be shown. */
void page_swatch_cell(PageTable *table, guint32 colour, const char *text);

/* Without the headings. */
static inline int page_table_rows(const PageTable *table) {
  return (int)table->cells->len / table->n_columns - 1;
}

static inline const char *page_table_text(const PageTable *table, int row, int column) {
  return table->cells->pdata[row * table->n_columns + column];
}

static inline guint32 page_table_swatch(const PageTable *table, int row, int column) {
  return g_array_index(table->swatches, guint32, row * table->n_columns + column);
}

bool page_table_has_headings(const PageTable *table);

/* A new array: whether each column holds anything below its heading. */
bool *page_table_used_columns(const PageTable *table);

/* Appends the table. Columns that are empty throughout are left out, and long texts wrap. */
void page_table(GString *page, const PageTable *table);

/* The same, after an empty line and `heading` unless that is NULL. It takes over the table, and
 * leaves out one with no rows. */
void page_part(GString *page, const char *heading, PageTable *table);

/* "94.12%". */
Text percent_text(double share);

/* Two decimals, or more for an amount too small to show in two. */
Text money_text(double amount);

Text count_text(int64_t count);
Text weight_text(double kilograms);

/* In the unit of its basis. */
Text area_text(Basis basis, double area, Unit unit);

/* "mm", "inches". */
const char *unit_word(Unit unit);

/* Adds a row to a table with no headings: a word and its sentence. */
void page_fact(PageTable *facts, const char *word, const char *format, ...) G_GNUC_PRINTF(3, 4);
