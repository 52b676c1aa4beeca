/* Which way a piece must lie on its sheet, by the columns of grain and of turning. */
#pragma once

#include "input/cells/column.h"
#include "input/marks.h"
#include "model/job.h"

typedef struct {
  const Listing *listing;
  int column;       /* or -1 */
  bool by_letters;  /* it has an L */
  bool turn_ticked; /* the column `rotate` has only ticks, so that an empty cell means no */
  bool has_x, has_y, has_2;
  GPtrArray *crossed, *overruled, *left_open; /* rows for the notes */
} Grains;

/* Stops the job where the grain could mean two things. If it does not `matter` it is not read. */
Grains grains_start(const Listing *listing, bool matters);
/* Adds the notes. */
void grains_clear(Grains *grains);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Grains, grains_clear)

/* Each exchanges the sides where the grain runs across, so that it lies along the length. */
void grains_read_order(Grains *grains, const Columns *columns, const Row *row, Order *order,
                       Messages *faults);
void grains_read_stock(Grains *grains, const Columns *columns, const Row *row, Stock *stock,
                       Messages *faults);
