/* Reads one cell into a field of a record, given the conventions of its file. */
#pragma once

#include "input/cells/dates.h"
#include "input/files/grid.h"
#include "input/sale_units.h"
#include "model/measures/length.h"

typedef enum {
  CELL_TEXT,        /* a GRefString */
  CELL_DATE,        /* a GRefString, YYYY-MM-DD */
  CELL_APART,       /* words that are read with the rest of their row; nothing is set */
  CELL_SIZE,        /* a Length above zero */
  CELL_PAIR,        /* two such, one after the other */
  CELL_POSITION,    /* a Length on a drawing, of either sign */
  CELL_EXTENT,      /* the same, above zero */
  CELL_ROLL_LENGTH, /* a Length of any size */
  CELL_COUNT,       /* an int64_t */
  CELL_WEIGHT,      /* always a Measured */
  CELL_SHARE,
  CELL_AMOUNT, /* a double */
} CellKind;

static inline bool cell_kind_is_figure(CellKind kind) { return kind >= CELL_SIZE; }
static inline bool cell_kind_is_size(CellKind kind) {
  return kind >= CELL_SIZE && kind <= CELL_EXTENT;
}

typedef struct {
  CellKind kind;
  Length bare;               /* the unit of a length that names none */
  const SaleUnit *sale_unit; /* or NULL; with one, the figure is a double in that unit */
  bool percent;              /* a bare share is in percent, however small */
  bool sixteenths;
  char decimal; /* or 0: a mark in a count parts thousands, and any other figure has a point */
  DateOrder date_order;
  bool from_1904;
} Convention;

/* Whether a lone mark before three digits is likely to part thousands. */
static inline bool cell_is_counted(const Convention *convention) {
  return convention->sale_unit ? sale_unit_is_fine(convention->sale_unit)
                               : convention->kind == CELL_COUNT;
}
/* Returns NULL, or a static phrase that follows the quoted text. `stated`, unless NULL, gets the
 * length of the unit that a size names, or 0. */
const char *cell_parse(Cell cell, const Convention *convention, void *field, Length *stated);

/* Reads a date into YYYY-MM-DD. */
bool cell_date(Cell cell, const Convention *convention, Text *date);
