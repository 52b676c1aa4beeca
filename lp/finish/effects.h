/* What each of a plant's own rules costs or saves: the search goes on briefly from the plan,
 * without the rule. */
#pragma once

#include "lp/control.h"

/* The share of the time limit that planning may take, so that the rest is left for this. */
double effects_planning_share(const Job *job);

/* Adds the plan's effects, as far as they can be had within the time limit. */
void effects_measure(Plan *plan, const Control *control);
