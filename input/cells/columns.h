/* Reads the rows of a listing into structs, by a table of columns. */
#pragma once

#include "input/cells/cell.h"
#include "input/table/listing.h"
#include "model/rules.h"

typedef enum { COLUMN_OPTIONAL, COLUMN_REQUIRED, COLUMN_UNUSED } ColumnUse;

typedef struct {
  const char *name;
  CellKind kind;
  size_t offset;
  ColumnUse use;
  /* Set by columns_find. */
  int index; /* in the listing, or -1 */
  Convention convention;
} Column;

typedef struct {
  const Listing *listing;
  Column *columns; /* ends with one that has no name */
  const Rules *rules;
  bool complete; /* every required column is there; set by columns_find */
} Columns;

/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is declared */
#define EACH_FOUND_COLUMN(column, all)                                                             \
  for (Column *column = (all)->columns; (column)->name; (column)++)                                \
    if ((column)->index >= 0)
/* NOLINTEND(bugprone-macro-parentheses) */

/* Finds each column in the header, and the conventions of the file. Adds a fault for each required
 * column that is missing and each convention that the file leaves open. */
void columns_find(Columns *columns);

/* Whether the listing's column at `index` is none of ours. */
bool columns_is_other(const Columns *columns, int index);

/* The other columns' headers as a new string, with a hint where one looks like a slip; or NULL. */
char *columns_list_others(const Columns *columns);

/* The row's cell of a column; its text is NULL if it is empty, or says that there is no value. */
Cell columns_cell(const Column *column, const Row *row);

/* Whether the listing has a row at `index`, and it is to be read. After too many faults it is not,
 * and a last fault says so. */
bool columns_reach(const Columns *columns, guint index);

/* Sets the fields of `record` whose cells are filled, and adds the row's faults to `faults`. */
void columns_read(const Columns *columns, const Row *row, void *record, Messages *faults);

/* Adds a fault that names the file, the line and the header of the named field. */
void columns_fault(const Columns *columns, Messages *faults, const Row *row, const char *name,
                   const char *format, ...) G_GNUC_PRINTF(5, 6);
