/* The units in which a quantity may be given. */
#pragma once

#include <stdbool.h>

typedef enum { SOLD_BY_PIECES, SOLD_BY_WEIGHT, SOLD_BY_AREA } SoldBy;

typedef struct {
  const char *name;
  SoldBy what;
  double size;       /* in pieces, kilograms or square metres */
  const char *words; /* as words_key gives them */
} SaleUnit;

/* The unit that the text names, or NULL. "M" is a thousand, and "m" is none. */
const SaleUnit *sale_unit_named(const char *text);
/* The one that a word of a header names, as in "Qty (kg)"; or NULL. */
const SaleUnit *sale_unit_in_header(const char *header);
/* The text after a cell's figure, as "kg" in "2500 kg". */
const char *sale_unit_after_figure(const char *text);
/* Whether it names a unit that is known not to be one of these, or a length. */
bool sale_unit_is_foreign(const char *text);

static inline bool sale_unit_converts(const SaleUnit *unit) {
  return unit && !(unit->what == SOLD_BY_PIECES && unit->size == 1);
}
/* Three decimals of a kilogram or a pound are as unlikely as of a piece. */
static inline bool sale_unit_is_fine(const SaleUnit *unit) {
  return unit->what == SOLD_BY_WEIGHT && unit->size <= 1;
}
