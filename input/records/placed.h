/* Placed rectangles from a table of x, y, length and width. */
#pragma once

#include "input/files/source.h"
#include "model/pattern.h"

/* An array of Piece, one for each row; NULL with faults. */
GArray *placed_read(Source *source, const Rules *rules, Reading *reading);
