/* Text with a separator between its cells: CSV, TSV and their like. */
#pragma once

#include "input/files/grid.h"
#include "input/reading.h"

/* Reads decoded text, by the separator that the user, its "sep=" line or its rows give, which it
 * leaves in `separator`. Returns NULL, with a fault, if a quoted cell has no end. */
Grid *delimited_parse(const char *name, const char *text, Reading *reading, char *separator);
