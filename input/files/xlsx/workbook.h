/* An .xlsx file (ECMA-376, SpreadsheetML): its sheets, and what their cells refer to. */
#pragma once

#include "input/files/grid.h"
#include "input/files/xlsx/package.h"

typedef struct {
  char *name, *part;
  bool hidden;
  Grid *grid; /* NULL until it is asked for */
} Worksheet;

/* How a number is shown. */
typedef struct {
  Stored stored;
  char unit[8]; /* of length, that its format shows after it; or empty */
  int digits;   /* that it is padded to with zeros */
} Style;

typedef struct {
  Package *package;
  GPtrArray *sheets;
  GPtrArray *strings;
  GArray *styles;
  bool from_1904;
  int64_t work; /* bytes copied or filled in: a small file can ask for very many */
} Workbook;

/* Returns NULL, with a fault that names the file, if the zip file is no workbook. */
Workbook *workbook_open(const char *name, GBytes *bytes, Messages *faults);
void workbook_free(Workbook *book);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workbook, workbook_free)

/* Appends a run of a cell's text, with its _x000D_ escapes undone. */
void workbook_append_text(GString *text, const char *escaped);

/* Adds the fault for a phrase from package_visit. */
void workbook_fault(const char *name, const char *phrase, Messages *faults);
