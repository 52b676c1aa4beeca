/* What the search for fewer setups knows of a problem beforehand. Read-only once made. */
#pragma once

#include "lp/problem/problem.h"

typedef struct {
  double *values;      /* of each order's pieces, from the LP */
  double certainty;    /* the share of those values that any plan must pay */
  GPtrArray *patterns; /* good ones */
  GPtrArray *of_order; /* for each order, an array of those that hold it, the best first */
  Runs *locked;        /* runs that must stay as they are */
} Guide;

/* `prices` (of each stock, with its scarcity), `patterns` and `locked` may be NULL. */
Guide *guide_new(const Problem *problem, const double *duals, const double *prices,
                 const GPtrArray *patterns, const Runs *locked);
void guide_free(Guide *guide);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Guide, guide_free)

bool guide_locks(const Guide *guide, const Pattern *pattern);

/* The share of its stock's cost that a pattern wastes, at the given values of pieces. */
double waste_at(const Problem *problem, const Pattern *pattern, const double *values);
