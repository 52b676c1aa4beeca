/* Searches for the least material where runs are whole sheets. */
#pragma once

#include "lp/material/root.h"

/* Each is as the function of that name in Rounding. */
void whole_round(Search *search, Master *master, const Root *root);
void whole_assist(Search *search);
void whole_improve(Search *search, const Root *root, double repacking);
