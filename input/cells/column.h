/* A table of the columns that are wanted of a listing, and where each was found. */
#pragma once

#include "input/cells/cell.h"
#include "input/table/listing.h"
#include "model/rules.h"

typedef enum { COLUMN_OPTIONAL, COLUMN_REQUIRED, COLUMN_UNUSED } ColumnUse;

/* An amount by weight, by area or by the thousand. */
typedef struct {
  double figure;
  const SaleUnit *unit; /* NULL where there is no such amount */
} Measured;

typedef struct {
  const char *name;
  CellKind kind;
  size_t offset;
  ColumnUse use;
  size_t measured; /* where a Measured takes an amount that is not in pieces; 0 if it must be */
                   /* Set by columns_find. */
  int index;       /* in the listing, or -1 */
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

/* The row's cell of a column; its text is NULL if it is empty, or says that there is no value. */
Cell columns_cell(const Column *column, const Row *row);

/* Adds a fault that names the file, the line and the header of the named field. */
void columns_fault(const Columns *columns, Messages *faults, const Row *row, const char *name,
                   const char *format, ...) G_GNUC_PRINTF(5, 6);
