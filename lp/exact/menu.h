/* Every pattern that a better plan of a small job could have, priced by the LP over just those. */
#pragma once

#include "lp/search/search.h"

typedef struct {
  const Pattern *pattern;
  int rank;         /* of its first order */
  double price;     /* of a unit, with the scarcity of what it uses */
  double loss;      /* its reduced cost */
  uint64_t orders;  /* a bit for each */
  guint next_alike; /* the next entry of just those orders, from 1; or 0 */
} Entry;

typedef struct {
  GPtrArray *patterns;
  bool complete;        /* none is missing, within the reach ... */
  bool reaches;         /* ... and there can be none beyond it */
  int *orders;          /* by rank, the most valuable first */
  GArray *entries;      /* by rank, then loss ... */
  guint *starts;        /* ... and where each rank starts, and the last one ends */
  GHashTable *first_of; /* from such bits to the first entry that has them, from 1 */
  double *values;       /* of a piece; no entry is worth more than its price */
  double scarcity;      /* what the prices add to the cost of any plan, at most */
} Menu;

/* For plans whose material costs at most `budget`, with no sheet off a coil longer than `reach`
 * times its usual. NULL if the effort ends first, or they are too many. */
Menu *menu_new(Search *search, double budget, double reach);
void menu_free(Menu *menu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Menu, menu_free)
