/* The checker's walk through the cuts of one sheet. */
#pragma once

#include "model/pattern.h"

/* A part that is left on the table after the last cut, and is no piece. */
typedef struct {
  Length at[2], size[2];
} Offcut;

/* Returns NULL when the cuts can be followed, free every piece at its exact size and keep to the
 * machine's stages; otherwise a new sentence. */
char *cuts_find_fault(const Job *job, const Pattern *pattern);

/* A new array of the Offcuts that the cuts leave; empty if they have a fault. */
GArray *cuts_find_offcuts(const Job *job, const Pattern *pattern);
