/* Lays out plain text within 100 columns: wrapped sentences and tables. Users' text is made safe
 * for a terminal here, and measured by the columns that it takes. */
#pragma once

#include <glib.h>

#include "model/words.h"

enum { PAGE_WIDTH = 100 };

/* Appends a line that starts `indent` columns in, and wraps to `hang` columns in. */
void page_line(GString *page, int indent, int hang, const char *format, ...) G_GNUC_PRINTF(4, 5);

/* The columns that printable text takes on a terminal. */
int page_text_width(const char *text);

typedef struct PageTable PageTable;

/* `headings` are separated by "|"; one that starts with ">" is of figures, set to the right. */
PageTable *page_table_new(const char *headings);
void page_table_free(PageTable *table);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PageTable, page_table_free)

/* Adds the next cell, row by row; NULL is an empty one. */
void page_cell(PageTable *table, const char *text);

/* Appends the table. Columns that are empty throughout are left out, and long texts wrap. */
void page_table(GString *page, const PageTable *table);

/* "94.12%". */
Text percent_text(double share);

/* Two decimals, or more for an amount too small to show in two. */
Text money_text(double amount);

Text count_text(int64_t count);
Text weight_text(double kilograms);
