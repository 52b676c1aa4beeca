/* Chooses runs to take out of a plan together: ones that share orders, or could. */
#pragma once

#include "lp/search/search.h"
#include "lp/setups/guide.h"

/* A run to start from, more likely a short or a wasteful one; -1 if all are locked. */
int ruin_choose_first(Search *search, const Guide *guide, const Runs *runs);

/* Copies run `first` and up to `count - 1` related ones of its material to `taken`, and the others
 * to `kept`. Locked runs are never taken. With a `first` of -1, what `taken` holds already stands
 * in its place, and counts. */
void ruin_split(Search *search, const Guide *guide, const Runs *runs, int first, int count,
                Runs *taken, Runs *kept);
