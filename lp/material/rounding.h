/* How the LP's amounts become runs that can be cut, for each kind of amounts that a generator has.
 */
#pragma once

#include "lp/material/root.h"

typedef struct {
  /* Offers plans from the solved root, whose master it may change. */
  void (*root)(Search *search, Master *master, const Root *root);

  /* Appends runs of the solved master's own columns. Returns false if it finds none. */
  bool (*columns)(Search *search, Master *master, Runs *runs);
  double leeway; /* pieces that the LP may lack, and `columns` still make up */

  /* Appends runs near those of a draft that was shared out; NULL where it can be cut as it is. */
  void (*draft)(Search *search, const Runs *draft, const double *duals, Runs *runs);

  /* Looks for less material without an LP, until the search is over or meets its bound. Or NULL. */
  void (*assist)(Search *search);
  /* Whether a search in whole numbers is worth its time. */
  bool (*may_improve)(const Problem *problem, const Root *root, const Incumbent *best);
} Rounding;

const Rounding *rounding_for(const Problem *problem);
