/* Mends a plan around a change by hand, with new patterns where they help, and changes little else.
 */
#pragma once

#include "lp/search/search.h"
#include "lp/setups/guide.h"

typedef struct {
  const Guide *guide; /* whose locked patterns are neither changed nor made anew */
  const Runs *before; /* the plan as it was */
  const Runs *kept;   /* the plan with the change made, which passes no maximum ... */
  const Runs *taken;  /* ... and runs of one group whose orders may now lack pieces; at least one */
  bool seeks_fewer;   /* a setup fewer than before is worth much */
} Mending;

/* The best runs found within the search's effort, or within a few times that, that meet the orders
 * no worse than before; or NULL. `start`, unless NULL, is one such plan to consider. */
Runs *mend(Search *search, const Mending *mending, const Runs *start);
