/* Excel's "XML Spreadsheet 2003", which programs save as .xls or .xml. */
#pragma once

#include "input/files/books/workbook.h"

/* Fills in a new workbook. Returns NULL, or a phrase for workbook_fault. */
const char *xml2003_load(Workbook *book, const char *text);
