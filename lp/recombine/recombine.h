/* Saves setups at no cost in material, by dealing the first-stage strips of a plan's sheets out
 * anew. Where each strip is one piece, that is the whole problem. */
#pragma once

#include "lp/search/search.h"
#include "lp/setups/guide.h"

/* Replaces `*runs` by fewer if it can, within a share of `work` that goes by how freely their
 * strips can be dealt. */
void recombine_runs(Search *search, const Guide *guide, Runs **runs, int64_t work);
