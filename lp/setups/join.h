/* Saves setups on a coil, by cutting the sheets of two runs as one longer sheet. */
#pragma once

#include "lp/search/search.h"

/* Joins what pays. Does nothing where the generator has no sheets of any length. */
void join_runs(Search *search, Runs *runs);
