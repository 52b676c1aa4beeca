/* Takes from a plan what does not pay, and what there are no machine hours for. */
#pragma once

#include "lp/search/score.h"

/* Shortens or drops the runs that are missed least for the time that they take. */
void shorten_runs(const Problem *problem, const Terms *terms, Runs *runs);
