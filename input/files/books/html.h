/* The tables of an HTML page, which programs save as .xls. */
#pragma once

#include "input/files/books/workbook.h"

/* Fills in a new workbook with one sheet that has the rows of them all, since a report parts its
 * title, its header and its pages into tables of their own. Returns NULL, or a phrase for
 * workbook_fault. */
const char *html_load(Workbook *book, const char *text);
