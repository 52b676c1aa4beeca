/* The unit that a row's sizes and amounts are in, by its cells, its headers and its unit columns.
 */
#pragma once

#include "input/cells/column.h"

/* The one that a unit column gives the row's sizes, or 0. */
Length units_of_sizes(const Listing *listing, const Row *row);
/* That of the row's amount in this column; NULL for pieces, or a length of roll. */
const SaleUnit *units_of_amount(const Columns *columns, const Column *column, const Row *row);
/* That of the bare figures in a column of weights. */
const SaleUnit *units_of_weights(const Columns *columns, int index);

/* Adds a fault for each unit column that has a unit which is unknown, or could mean two things. */
void units_check(const Columns *columns);
