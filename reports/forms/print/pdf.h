/* Drawings as the pages of a PDF, by Cairo. */
#pragma once

#include "model/error.h"
#include "reports/forms/print/typeface.h"

typedef enum { PAPER_A4, PAPER_LETTER } Paper;

/* In points. */
double paper_short_side(Paper paper);
double paper_long_side(Paper paper);

/* Appends the bytes of the file. A page's title, where it has one, is its bookmark. */
bool pdf_append(GString *bytes, const char *title, const GPtrArray *pages, Typeface *typeface,
                GError **error);
