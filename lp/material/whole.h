/* Searches for the least material in whole sheets, or whole chops. */
#pragma once

#include "lp/material/root.h"

/* Each is as the function of that name in Rounding. */
void whole_round(Search *search, Master *master, const Root *root);
void whole_assist(Search *search);

/* Looks for less material from the root until the search is over or meets its bound, with
 * `repacking` times its usual share for that. */
void whole_improve(Search *search, const Root *root, double repacking);
