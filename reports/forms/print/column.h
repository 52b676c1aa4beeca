/* A column of print that runs on from page to page, and the tables that are set in it. */
#pragma once

#include "reports/forms/page.h"
#include "reports/forms/print/typeface.h"

enum { PRINT_MARGIN = 34 };

typedef struct {
  Typeface *typeface;
  GPtrArray *pages; /* of Drawing, all the size of the first */
  guint page;
  double x, width, y;
} Column;

static inline Drawing *column_page(const Column *column) {
  return column->pages->pdata[column->page];
}

/* The height that is left on this page. */
double column_room(const Column *column);

/* Moves to the top of the next page, and adds one if need be. */
void column_turn(Column *column);

/* The same, if this page has not the room. Returns whether it turned. */
bool column_reserve(Column *column, double height);

/* Sets wrapped text, `indent` from the left. */
void column_text(Column *column, double indent, Lettering lettering, const char *text);

/* Its headings stand again on each page. */
void column_table(Column *column, const PageTable *table);
