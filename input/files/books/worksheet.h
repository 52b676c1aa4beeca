/* The cells of one sheet of a workbook. */
#pragma once

#include "input/files/books/workbook.h"

/* Sets the sheet's grid, unless it has one. Returns NULL, or a phrase for workbook_fault. */
const char *worksheet_load(Workbook *book, Worksheet *sheet);
