/* Settles how a file writes its figures and dates, for the whole of it and never cell by cell: a
 * cell that can be read only one way is evidence for all the others. */
#pragma once

#include "input/cells/column.h"

/* Sets each column's decimal mark and order of dates. Adds a fault where the file leaves one open
 * or contradicts itself, and a note where its sizes look as if they were meant otherwise. */
void conventions_settle(Columns *columns);
