/* The parts that a sheet's cuts make, stage by stage. Parts of one size that are cut alike into
 * like parts are of one kind. */
#pragma once

#include "model/pattern.h"

typedef enum { FATE_WASTE, FATE_REMNANT, FATE_PIECE, FATE_CUT } Fate;

/* A part with n cuts has n + 1 children, from its low edge on; a kerf may leave one empty. */
typedef struct {
  Length at[2], size[2];
  int stage, axis; /* of the cuts that divide it */
  int first_cut, n_cuts, first_child;
  Fate fate;
  int order, blanks; /* of a piece */
  int kind;          /* the index of one part that stands for all of its kind */
  int alike;         /* in that one: how many they are */
} SheetPart;

typedef struct {
  GArray *parts; /* the trimmed sheet first, and then by stage */
  int *cuts;     /* indexes into the pattern's, those of one part together and rising */
} SheetParts;

/* The pattern's cuts must be such as can be followed. */
SheetParts sheet_parts_find(const Job *job, const Pattern *pattern);
void sheet_parts_clear(SheetParts *parts);

static inline SheetPart *sheet_part(const SheetParts *parts, int index) {
  return &g_array_index(parts->parts, SheetPart, index);
}
