/* Searches a small job through: the best plan with its proof, or a proof that there is none. */
#pragma once

#include "lp/search/search.h"

/* Whether the job is small enough to try, and has no terms that this search does not know. */
bool exact_suits(const Problem *problem, const Terms *terms);

/* Whether the least cost that it proves is also a bound on what the job really costs. */
bool exact_bounds_cost(const Problem *problem);

/* Called at the start of each pass of a stage that has `work`, it searches briefly in the first,
 * and with its full share once a pass is about as long. `tries` counts those. It offers better
 * plans, and returns whether it came to the end and has noted its proof. */
bool exact_search(Search *search, int64_t work, int *tries);
