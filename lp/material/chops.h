/* Rounds runs of any length to whole chops. */
#pragma once

#include "lp/master/master.h"
#include "lp/search/search.h"

/* Appends to `runs` the master's solution, with lengths at which whole chops give each order what
 * the LP gave it, at the least cost found. The master must have been aimed at what `runs` leave.
 * No maximum and no stock is passed, so an order may be left a few pieces short. Never fails. */
bool chops_round(Search *search, Master *master, Runs *runs);

/* The same for runs of any length, given what a piece of each order is worth. */
void chops_round_draft(Search *search, const Runs *draft, const double *duals, Runs *runs);
