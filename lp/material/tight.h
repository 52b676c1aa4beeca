/* Jobs with hardly more stock than they need. */
#pragma once

#include "lp/search/parts.h"

/* Whether some part is such a job, and has no plan yet that may be cut. */
bool tight_is_blocked(const GPtrArray *parts);

/* Whether a search of the job without its limits may yet end on a plan within them. */
bool tight_may_fit(const GPtrArray *limited, const GPtrArray *unlimited);

/* Whether its plan meets the real job, within the limits. */
bool tight_fits(Job *job, const Plan *unlimited);

/* What all their stock costs; INFINITY if some has no end. */
double tight_all_stock(const GPtrArray *limited);
