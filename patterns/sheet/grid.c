#include "patterns/sheet/grid.h"

#include "patterns/maxplus.h"

/* The least of 1, 2, 4, 5, 8, 10, 16, 20, ... from `least` up: the divisors that drawings' sizes
 * tend to have, in millimetres and in inches, so that many of them lose nothing to rounding. */
static int64_t round_factor(int64_t least) {
  int64_t best = INT64_MAX;
  for (int64_t fives = 1; fives <= 5 * least; fives *= 5) {
    int64_t factor = fives;
    while (factor < least)
      factor *= 2;
    best = MIN(best, factor);
  }
  return best;
}

Grid grid_choose(const Shape *shapes, int n_shapes, int axis, const Region *region,
                 int most_cells) {
  Length size = region->size[axis];
  Grid grid = {.cell = n_shapes > 0 ? shapes[0].size[axis] : MAX(size, 1)};
  for (int i = 1; i < n_shapes; i++)
    if (shapes[i].size[axis] % grid.cell != 0)
      grid.cell = greatest_divisor(shapes[i].size[axis], grid.cell);
  if (axis == region->axis && region->limits.least > 0)
    grid.cell = greatest_divisor(region->limits.least, grid.cell);
  grid.apart = (region->open && axis == AXIS_X) ||
               (region->limits.apply && (region->limits.most[axis] < size ||
                                         (axis == region->axis && region->limits.least > 0)));
  grid.coarse = size / grid.cell > most_cells;
  if (grid.coarse)
    grid.cell *= round_factor(divide_up(size / grid.cell, most_cells));
  grid.last = (int)(MAX(size, 0) / grid.cell);
  return grid;
}

int grid_cells(const Grid *grid, Length size, bool round_down) {
  /* A shape that fits but rounds past the edge takes the whole side, with nothing beside it. */
  return (int)MIN(grid->last, round_down ? size / grid->cell : divide_up(size, grid->cell));
}

void grid_classify(Grid *grid, const int32_t *sizes, int n_sizes, int stride, Effort *effort) {
  int last = grid->last;
  /* filled[x] is the longest run of shapes that fits in x. */
  g_autofree int32_t *filled = g_new0(int32_t, last + 1 + MAXPLUS_SPARE);
  for (int i = 0; i < n_sizes; i++, sizes += stride)
    if (filled[*sizes] < *sizes) {
      maxplus_add(filled, last, *sizes, *sizes);
      effort->spent += maxplus_work(last - *sizes);
    }
  grid->class_of = g_new(int32_t, 2 * (size_t)(last + 1));
  grid->class_end = grid->class_of + last + 1;
  int32_t *class_of = grid->class_of, *class_end = grid->class_end,
          c = class_of[0] = class_end[0] = 0;
  const int32_t *at = grid->apart ? filled : filled + last;
  for (int x = 1, step = grid->apart ? 1 : -1; x <= last; x++, at += step) {
    c += at[step] != *at;
    class_of[x] = c;
    class_end[c] = x;
  }
  grid->n_classes = c + 1;
  effort->spent += last;
}

void grid_clear(Grid *grid) { g_free(grid->class_of); }
