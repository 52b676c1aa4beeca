/* An .xls file: Excel's binary format, from its second version to that of Excel 2003.
 *
 * FreeXL is not used, since it gives a formula's cell as empty and drops the unit in a cell's
 * format; either would make a wrong plan. */
#pragma once

#include "input/files/books/workbook.h"

/* Whether the bytes start as a compound file, or as a bare stream of records. */
bool xls_suits(GBytes *bytes);
/* Fills in a new workbook. `encoding` is that of old texts in a file that does not say, or NULL.
 * Returns NULL, or a phrase for workbook_fault. */
const char *xls_load(Workbook *book, GBytes *bytes, const char *encoding);
