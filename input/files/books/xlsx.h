/* An .xlsx file (ECMA-376, SpreadsheetML): its sheets, and what their cells refer to. */
#pragma once

#include "input/files/books/workbook.h"

/* Fills in a new workbook from its package. Returns NULL, or a phrase for workbook_fault. */
const char *xlsx_load(Workbook *book);

/* Appends a run of a cell's text, with its _x000D_ escapes undone. */
void xlsx_append_text(GString *text, const char *escaped);
