/* The constructive method that fills a guillotine region at once, at true sizes and within the
 * limits on copies. */
#pragma once

#include "patterns/sheet/packing.h"

/* Adds pieces to `packing`, whose shapes it sorts. */
void flores_fill(Packing *packing, Region region);
