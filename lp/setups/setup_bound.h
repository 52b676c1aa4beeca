/* A bound on material and setups together, where every pattern can be listed. */
#pragma once

#include "lp/search/search.h"

/* Notes the bound with the search, if it can be had within `work`. */
void setup_bound_prove(Search *search, int64_t work);
