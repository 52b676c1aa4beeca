/* Duplicates are orders for the same piece in the same material. The search for the least material
 * sees them as one order, which makes its LP smaller and spares it their symmetry; the runs that it
 * finds are then shared out among them.
 *
 * Every plan for the orders is also one for the merged orders, so a bound on those holds for both.
 */
#pragma once

#include "lp/problem/problem.h"

typedef struct {
  Job *merged;
  int *merged_of; /* for each order, where it stands in `merged` */
  int *next;      /* for each order, its next duplicate, or -1 */
  int *first;     /* for each merged order */
} Aggregation;

/* NULL when the job has too few duplicates to gain by merging them. */
Aggregation *aggregation_find(const Problem *problem);
void aggregation_free(Aggregation *aggregation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Aggregation, aggregation_free)

/* Runs for `problem`, the unmerged one, that use the same stock as `runs`. On rolls their lengths
 * are not yet whole chops. */
Runs *aggregation_share_out(const Aggregation *aggregation, const Problem *problem,
                            const Runs *runs);
