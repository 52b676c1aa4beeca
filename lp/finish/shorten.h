/* Takes from a plan what does not pay, and what passes a resource. */
#pragma once

#include "lp/problem/score.h"

bool shorten_may_help(const Problem *problem, const Runs *runs);

/* Shortens or drops the runs that are missed least for what they use. */
void shorten_runs(const Problem *problem, const Terms *terms, Runs *runs);
