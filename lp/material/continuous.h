/* Rounds an LP whose runs may have any length. */
#pragma once

#include "lp/material/root.h"

/* As Rounding.root. */
void continuous_round(Search *search, Master *master, const Root *root);
