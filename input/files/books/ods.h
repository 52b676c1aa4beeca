/* An OpenDocument spreadsheet (ODF 1.2, part 1, chapter 9), zipped or flat. */
#pragma once

#include "input/files/books/workbook.h"

/* Fills in a new workbook from its package; or if it has none, from the text. Returns NULL, or a
 * phrase for workbook_fault. */
const char *ods_load(Workbook *book, const char *text);
