/* A rectangle with its kerf, which lies on the side of greater x and y. */
#pragma once

#include "model/measures/length.h"

typedef struct {
  Length low[2], high[2];
} Box;

static inline Length box_size(const Box *box, int axis) { return box->high[axis] - box->low[axis]; }
