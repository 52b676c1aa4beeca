/* Turns runs that cover the orders into runs that can stand in a plan. */
#pragma once

#include "lp/search/score.h"

/* Joins runs that give the same, and drops empty ones. */
void settle_merge(Runs *runs);

/* For whole sheets: drops sheets that are not worth their cost, takes out the pieces beyond each
 * order's maximum while splitting as few runs as it can, and merges. */
void settle_sheets(const Problem *problem, const Terms *terms, Runs *runs);

/* Fills each run's waste with pieces that orders still have room for. No run is added. */
void settle_top_up(const Problem *problem, Runs *runs, Effort *effort);
