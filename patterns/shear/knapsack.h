/* A bounded knapsack on exact lengths, by a depth-first search that may stop early. */
#pragma once

#include "model/effort.h"
#include "model/measures/length.h"

typedef struct {
  Length size;
  double value;
  int kind; /* items of a kind draw on the same count */
  int uses; /* of that count, for one of this item */
  int tag;  /* the caller's */
  int taken;
} KnapsackItem;

/* Sorts the items, sets how many of each are `taken`, and returns their value. `left` has the count
 * of each kind, and is as before afterwards. */
double knapsack_fill(KnapsackItem *items, int n, Length room, int64_t *left, int most_nodes,
                     Effort *effort);
