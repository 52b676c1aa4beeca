/* Writing on a pattern's picture, so that nothing covers anything else. */
#pragma once

#include "reports/forms/drawing.h"

/* Gathers texts by their kind, and knows what room they have taken. */
typedef struct Writer Writer;

Writer *writer_new(double width, double height);

/* Copies all that was written onto the drawing, and frees the writer. */
void writer_finish(Writer *writer, Drawing *drawing);

/* Writes `name`, with `detail` unless that is NULL, in the middle of a piece: as large as fits, and
 * upward if need be. With `backed` it stands on white. Returns false if it cannot be read there. */
bool writer_name(Writer *writer, Frame piece, const char *name, const char *detail, bool backed);

/* Each writes near (x, y) and returns true, if the place is free.
 * A tag is a key on an order's colour, and keeps `apart` from other writing; a badge is a step's
 * number. */
bool writer_tag(Writer *writer, double x, double y, const char *key, Colour colour, double apart);
bool writer_badge(Writer *writer, double x, double y, int number);

/* The same at the nearest free place, with a line to (x, y). A badge goes only a little way. */
void writer_call_out(Writer *writer, double x, double y, const char *key, Colour colour);
bool writer_badge_aside(Writer *writer, double x, double y, int number);

/* A dimension line along x or y, with its text in the middle. */
void draw_dimension(Drawing *drawing, Frame line, const char *text);

/* A line that ends in an arrow's head on the right. */
void draw_arrow(Drawing *drawing, double from, double to, double y);
