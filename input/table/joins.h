/* Columns that the user has joined into one, as in --column material=Alloy+Gauge. */
#pragma once

#include "input/table/listing.h"

/* Replaces the listing's rows by copies whose joined cells hold all their parts. */
void joins_apply(Listing *listing);
