/* The developer's log of a search: each better plan and bound, and what each heuristic has done. */
#pragma once

#include "lp/control.h"
#include "lp/search/search.h"

/* Tells how the incumbent of the part with this number, from 1, is better than the one `before`. */
void log_incumbent(const Control *control, int part, const Incumbent *before, const Incumbent *now);

void log_statistics(const Control *control, const Statistics *statistics);
