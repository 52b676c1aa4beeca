/* Placed rectangles from a CSV of x, y, length and width. */
#pragma once

#include "input/listing.h"
#include "model/pattern.h"

/* An array of Piece, one for each row; NULL with faults. */
GArray *placed_read(const Listing *listing, Unit unit, Messages *faults);
