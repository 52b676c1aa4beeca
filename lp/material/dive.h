/* Rounds the LP to whole sheets, or chops, by diving: fix some sheets, generate columns for what
 * remains within its limits on copies, and go on, backing up a little where the LP shows a dead
 * end. */
#pragma once

#include "lp/master/generation.h"

typedef struct {
  Goal goal;
  Depth depth, deepest;
  const double *centre;
  int retries;        /* how many dead ends it may back out of */
  int64_t cover_work; /* for each try at ending it by a cover */
  double noise;       /* 0 always fixes the column nearest to a whole number */
  bool with_quotas;   /* choose first how many sheets of each size the rest may take */
  bool meets_all;     /* a plan that leaves orders unmet is of no interest, though the best does */
  bool take_ties;     /* a plan as cheap as the best is of interest too */
} DiveStyle;

/* Completes `fixed`, which may be empty, and offers the plans that it reaches to the search. */
void dive(Search *search, Master *master, const Runs *fixed, const DiveStyle *style);
