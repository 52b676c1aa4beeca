/* Drawings as SVG, with no style sheet or script, so that a strict page may hold them. */
#pragma once

#include "reports/forms/drawing.h"

/* Appends an <svg> element. `serial` must differ among those of one page. */
void svg_append(GString *page, const Drawing *drawing, int serial);

/* Appends users' text for HTML or XML: printable, and with no markup. */
void markup_append_text(GString *page, const char *text);
