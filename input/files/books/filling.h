/* Fills a worksheet from cells that come in any order. */
#pragma once

#include "input/files/books/workbook.h"

enum { LAST_LINE = 1 << 20 };

typedef struct {
  Workbook *book;
  Worksheet *sheet; /* or NULL: cells are passed over */
  GArray *cells, *merges;
  GHashTable *hidden; /* lines */
  GStringChunk *texts;
} Filling;

Filling filling_start(Workbook *book);
/* Ends the sheet in hand, too. */
void filling_clear(Filling *filling);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Filling, filling_clear)

/* Ends the sheet in hand, and starts another. */
void filling_open(Filling *filling, const char *name, bool hidden);
/* Lines count from 1, and columns from 0. The text is UTF-8. */
void filling_put(Filling *filling, int line, int column, const char *text, Stored stored);
void filling_put_number(Filling *filling, int line, int column, double value, const Style *style);
void filling_hide(Filling *filling, int line);
void filling_merge(Filling *filling, int column, int top, int bottom);
/* Whether the workbook is still within its limits. */
static inline bool filling_goes_on(const Filling *filling) {
  return !workbook_excess(filling->book);
}
/* Whether the sheet takes more cells; else it has more than a table may. */
static inline bool filling_has_room(const Filling *filling) {
  return filling->sheet && filling->cells->len <= MOST_CELLS && filling_goes_on(filling);
}
