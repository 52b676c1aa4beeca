/* One axis of a region as whole cells, with its raster points.
 *
 * The cell is the greatest common divisor of the shapes' sizes, or a multiple of it where that
 * would give too many. Two sizes are in one class when the same runs of shapes fit beside them, so
 * a table needs only the best block of each class (Scheithauer's reduced raster points). */
#pragma once

#include "patterns/sheet/packing.h"

typedef struct {
  Length cell;
  int last;    /* the region's size in cells */
  bool coarse; /* sizes are rounded */
  bool apart;  /* each sum of sizes is a class, since more matters than what fits beside it */
  int n_classes;
  int32_t *class_of;  /* for each size from 0 to `last` */
  int32_t *class_end; /* the greatest size in each class */
} Grid;

/* Chooses the cell for shapes that all fit the region, with at most `most_cells` cells. */
Grid grid_choose(const Shape *shapes, int n_shapes, int axis, const Region *region, int most_cells);

/* A size in cells: rounded up it can be cut, and rounded down it gives a bound. */
int grid_cells(const Grid *grid, Length size, bool round_down);

/* Works out the classes from the shapes' sizes in cells, which lie `stride` values apart. */
void grid_classify(Grid *grid, const int32_t *sizes, int n_sizes, int stride, Effort *effort);

void grid_clear(Grid *grid);
