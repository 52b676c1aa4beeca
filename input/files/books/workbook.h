/* A spreadsheet file of any format: its sheets, each a grid of cells. */
#pragma once

#include "input/files/books/package.h"
#include "input/files/books/style.h"
#include "model/error.h"

enum { MOST_SHEETS = 1000, MOST_STYLES = 100000, MOST_STRINGS = 2000000, MOST_TEXT = 200 << 20 };

typedef struct {
  char *name;
  char *part; /* of an .xlsx file ... */
  Grid *grid; /* ... which is NULL until it is asked for */
  bool hidden;
} Worksheet;

typedef struct {
  Package *package; /* or NULL */
  GPtrArray *sheets;
  GPtrArray *strings;
  GArray *styles;
  bool from_1904;
  bool uncalculated; /* its writer has asked for every formula to be worked out anew */
  int64_t work;      /* bytes copied or filled in: a small file can ask for very many */
} Workbook;

Workbook *workbook_empty(void);
void workbook_drop(Workbook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workbook, workbook_drop)

/* NULL once it has too many. */
Worksheet *workbook_add_sheet(Workbook *book, const char *name, bool hidden);
const Style *workbook_style(const Workbook *book, guint64 index);
/* What is merged over several rows, such as a grade, holds for each of them. */
void workbook_merge_down(Workbook *book, Grid *grid, int column, int top, int bottom);
/* The phrase for a limit that it has passed; or NULL. */
const char *workbook_excess(const Workbook *book);
/* Adds the fault for such a phrase. */
void workbook_fault(const char *name, const char *phrase, Messages *faults);
