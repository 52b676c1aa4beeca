/* For a block of any size in a region, a bound on what the rest of the region can be worth. */
#pragma once

#include "patterns/sheet/grid.h"

typedef struct {
  Grid grid[2];
  int row_size;
  int32_t *rest;  /* by width, then by the length that is left */
  double unscale; /* from the table's whole numbers to values */
  double refund;  /* the multipliers on all the copies that are allowed */
  const double *multipliers;
} Complement;

/* `multipliers`, which may be NULL and must outlive the result, are taken off each item's value:
 * with them the bound is Lagrange's for the limits on copies. Returns NULL if a shape is smaller
 * than a cell, or the effort ends first. */
Complement *complement_new(const Packing *packing, const Region *region, const double *multipliers,
                           int most_cells);
void complement_free(Complement *complement);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Complement, complement_free)

/* The most that a pattern can be worth which holds a block of this many cells, and of this value
 * after multipliers. */
static inline double complement_bound(const Complement *complement, int x, int y, double value) {
  return value + complement->refund +
         complement->unscale *
             complement->rest[y * complement->row_size + complement->grid[AXIS_X].last - x];
}
