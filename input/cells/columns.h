/* Reads the rows of a listing into structs, by a table of columns. */
#pragma once

#include "input/cells/column.h"

/* Finds each column in the header, and the conventions of the file. Adds a fault for each required
 * column that is missing and each convention that the file leaves open. */
void columns_find(Columns *columns);

/* Whether the listing's column at `index` is none of ours. */
bool columns_is_other(const Columns *columns, int index);

/* The other columns' headers as a new string, with a hint where one looks like a slip; or NULL. */
char *columns_list_others(const Columns *columns);

/* Whether the listing has a row at `index`, and it is to be read. After too many faults it is not,
 * and a last fault says so. */
bool columns_reach(const Columns *columns, guint index);

/* Sets the fields of `record` whose cells are filled, and adds the row's faults to `faults`. */
void columns_read(const Columns *columns, const Row *row, void *record, Messages *faults);
