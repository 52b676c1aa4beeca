/* Kalpic's step: solves again with every pattern but a few held at zero. */
#pragma once

#include "lp/search/search.h"

typedef struct {
  const Runs *runs;       /* the patterns in play, at their present amounts or 0 */
  const Runs *locked;     /* those of them that must not change */
  const Pattern *touched; /* only runs linked to it by shared orders change; NULL: all may */
  bool all_or_nothing;    /* no work is spent on a result that leaves orders unmet */
  bool credit;            /* the LP counts the credit for surplus */
} Refit;

/* The best whole-number runs found of those patterns. Orders may be left unmet, but no maximum is
 * passed unless it was before. */
Runs *refit(Search *search, const Refit *request);

/* Phase one: for each order, how much the shortfall would grow if it needed one more piece. It is
 * below zero where the order's maximum is in the way. Returns a new array, or NULL if the LP has no
 * shortfall. */
double *refit_shortfall_duals(Search *search, const Refit *request);

/* Sets what one more piece of each order would cost with these patterns alone, where they tell.
 * Returns false if the LP failed. */
bool refit_update_duals(const Problem *problem, const Runs *runs, double *duals);
