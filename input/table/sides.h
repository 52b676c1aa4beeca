/* Tells the length from the width, where a header alone does not. */
#pragma once

#include "input/vocabulary.h"
#include <glib.h>

/* Reads single letters by their company, and prefers the sizes to cut to the finished ones.
 * Returns whether there were both. */
bool sides_settle(const GArray *headings);
