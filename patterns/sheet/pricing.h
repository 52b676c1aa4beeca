/* The parts of a generator that guillotine and punched-strip patterns share. */
#pragma once

#include "patterns/sheet/packing.h"

/* Fills a region of a packing by some method. */
typedef void (*PackingMethod)(Packing *packing, Region region);

/* For each order and stock, a pattern of that order alone. */
void sheet_seed(const Request *request, GPtrArray *patterns, PackingMethod fill);

/* The best pattern that `fill` makes of each stock. */
void sheet_price_greedily(const Request *request, GPtrArray *patterns, PackingMethod fill);

/* The stages that the table has at a depth. */
int sheet_stages_at(Depth depth);
/* Prices by the table. Bounds are proven if the rules allow no more stages than the depth has. */
void sheet_price(const Request *request, GPtrArray *patterns, double *bounds);

/* Fills each offcut of the pattern, within the stages that are left for it. */
Pattern *sheet_top_up(const Request *request, const Pattern *pattern, PackingMethod fill);
