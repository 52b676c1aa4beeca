/* Fills a region within the limits on copies, guided by the table that knows no limits. */
#pragma once

#include "patterns/sheet/layouts.h"

/* Adds pieces to `packing`. `guide` is a layout of the region to start from, or NULL. */
void peel_fill(Packing *packing, Region region, const Block *guide);
