/* Column generation: solves the master over every pattern that the generator can find. */
#pragma once

#include "lp/master/master.h"
#include "lp/search/search.h"

typedef struct {
  Depth depth, deepest; /* pricing starts at the one, and may go on to the other */
  double tolerance;     /* how far above the LP's optimum it may stop */
  double enough;        /* at or below this cost, or the proven bound, going deeper can wait */
  double hopeless;      /* it may stop once the cost cannot come down to this */

  double clock_share; /* of the time that is left, after which it stops; 0 for all of it */
  bool proving;       /* the master asks for the whole job, so bounds are passed to the search */
  double *centre;     /* values of pieces to steady the duals by, which it moves; or NULL */
  int64_t work;       /* what the last pricing took */
} Generation;

/* Returns true when the master holds a solution, even if the effort ran out before it was the
 * best. `generation->depth` is left at the depth that was reached. */
bool generate_columns(Search *search, Master *master, Generation *generation);
