/* Tells a table's rows of data from what stands around and between them. */
#pragma once

#include "input/table/listing.h"

/* Fills the listing's rows, with a note for whatever it leaves out. */
void shape_find_rows(Listing *listing, const Grid *grid);
