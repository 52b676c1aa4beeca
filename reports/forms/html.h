/* A document as one HTML file that needs no other, and has no script. */
#pragma once

#include "reports/forms/document.h"
#include "reports/forms/print/pdf.h"

void html_append(GString *page, const Document *document, Paper paper);

/* At most so many of its sections, for a page that brings document.css itself. */
void html_append_sections(GString *page, const Document *document, int most);
