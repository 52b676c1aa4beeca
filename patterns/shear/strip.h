/* One strip of a sheet, filled with stacks of like pieces. Sizes include the kerf. */
#pragma once

#include "model/plant/shear.h"
#include "patterns/sheet/packing.h"

/* What lies between two second-stage cuts. */
typedef struct {
  Length at, width;
  const Shape *shape; /* or NULL: waste */
  int count;
} Stack;

typedef struct {
  Length at, depth;
  GArray *stacks;
  double value;
} Strip;

void strip_clear(void *strip);

typedef struct {
  Packing packing;
  Region sheet;
  int stock;
  bool regular;   /* second cuts take no heed of defects, and the places on one stay empty */
  int most_nodes; /* for each knapsack */
} Workpiece;

/* The best strip found at that place, from what the packing has left. With `like` it is cut at the
 * same places as that one. */
Strip strip_fill(Workpiece *work, Length at, Length depth, const Strip *like);

/* Places the strip's pieces. */
void strip_place(Workpiece *work, const Strip *strip);

/* Appends the cuts that free the strip from a sheet that now begins at `edge`, and then its pieces.
 */
void strip_cut(const Workpiece *work, const Strip *strip, Length edge, GArray *cuts);
