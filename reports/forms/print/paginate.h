/* Lays a document out on pages. */
#pragma once

#include "reports/forms/document.h"
#include "reports/forms/print/pdf.h"

/* A new array of Drawing, one a page. */
GPtrArray *paginate(const Document *document, Paper paper, Typeface *typeface);
