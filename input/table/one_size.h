/* Tables with one size: a saw's lengths, or a slitter's widths. */
#pragma once

#include "input/table/listing.h"
#include "model/rules.h"

/* The one size that the table has; LINE_NONE if it has two, or none. Of stock, an empty column is
 * none. */
Line one_size_of(const Listing *listing);

/* The line that these tables are for, with a note that says why; either may be NULL. It is
 * LINE_NONE, with a fault, where they do not agree, or a second size seems to be meant. */
Line one_size_choose(const Listing *orders, const Listing *stock);

/* The name of the column to read the line's size from. Adds a fault if the table has a second size
 * or a section that would be mixed in a run, or an unread limit on weight. */
const char *one_size_column(const Listing *listing, Line line);
