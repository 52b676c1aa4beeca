/* A spreadsheet's number format (ECMA-376, part 1, 18.8.31), as far as it says what a number means.
 */
#pragma once

#include "input/files/grid.h"

typedef struct {
  char test[3]; /* that a number must pass against `limit`, like ">="; or empty */
  double limit;
  Stored stored;
  int digits;    /* that it is padded to with zeros */
  int thousands; /* that it is divided by, where it has a unit */
  char unit[20]; /* that is shown with it, after a space; or empty */
} StyleSection;

enum { NUMBER_SECTIONS = 3 };

/* All zeros is the general format. */
typedef struct {
  int n_sections;
  StyleSection sections[NUMBER_SECTIONS];
  char text_unit[20]; /* the same, for text */
} Style;

Style style_of_code(const char *code);
Style style_built_in(int64_t id);
/* A plain number's, in the unit that this text names, if any. */
Style style_of_unit(const char *text);
/* The text of a cell that holds this number. */
Stored style_show(const Style *style, double value, bool from_1904, Text *text);
/* A text cell's own, or with the unit after it where it is a figure. It lasts as long as `room`. */
const char *style_show_text(const Style *style, const char *text, Text *room);
