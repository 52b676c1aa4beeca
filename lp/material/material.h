/* The search for the least material, whatever the number of runs. */
#pragma once

#include "lp/material/root.h"

/* Solves the LP within about `root_work` and rounds it once. Returns the LP, or NULL. */
Root *material_open(Search *search, int64_t root_work);

/* Offers the runs, which may be NULL, with the firm pieces that they lack and no others. */
void material_offer_firm(Search *search, const Runs *start);

/* Makes a plan of runs that were shared out among twins. */
void material_adopt(Search *search, const Runs *draft, const double *duals);

/* The work for which a search is best left alone: repacking loses all its progress at a break. */
int64_t material_stretch(const Search *search);

/* What can be done without the LP: by a spare thread while it is being solved, or if it fails. */
void material_assist(Search *search);

/* Looks for a cheaper plan until the search is over or meets its bound. `squeezing` is the share of
 * the effort for repacking, where that suits the job; the rest goes to dives. */
void material_improve(Search *search, const Root *root, double squeezing);
