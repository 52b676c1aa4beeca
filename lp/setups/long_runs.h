/* Makes many runs of sheets anew, the longest first. */
#pragma once

#include "lp/search/search.h"
#include "lp/setups/frontier.h"
#include "lp/setups/guide.h"

typedef struct {
  const Guide *guide;
  double run_price;
  int64_t stage_work; /* which decides how much one try may take */
  Frontier *frontier; /* is shown every plan; or NULL */
} LongRuns;

/* Tries at least once, and on for `work`. Replaces `*runs` by the best that it made, if that is
 * likely to be the better once its last sheets have been worked on. */
void long_runs_rebuild(Search *search, const LongRuns *terms, Runs **runs, int64_t work);
