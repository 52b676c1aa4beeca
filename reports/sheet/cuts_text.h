/* Cuts as an operator's list. */
#pragma once

#include "model/pattern.h"

/* Parallel cuts through one part share a line, and so do parts that are cut alike one after
 * another. The list stops after `most_lines`. */
void cuts_text(GString *page, const Cut *cuts, int n_cuts, Unit unit, int most_lines);
