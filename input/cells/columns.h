/* Reads the rows of a listing into structs, by a table of columns. */
#pragma once

#include "input/listing.h"
#include "model/length.h"

typedef enum {
  CELL_TEXT,        /* a GRefString */
  CELL_SIZE,        /* a Length above zero */
  CELL_POSITION,    /* a Length on a drawing, of either sign */
  CELL_EXTENT,      /* the same, above zero */
  CELL_ROLL_LENGTH, /* a Length typed in metres or feet */
  CELL_COUNT,       /* an int64_t */
  CELL_SHARE,
  CELL_AMOUNT, /* a double */
  CELL_YES_NO, /* an int */
} CellKind;

typedef enum { COLUMN_OPTIONAL, COLUMN_REQUIRED, COLUMN_UNUSED } ColumnUse;

typedef struct {
  const char *name;
  CellKind kind;
  size_t offset;
  ColumnUse use;
  int index; /* in the listing, or -1; set by columns_find */
} Column;

typedef struct {
  const Listing *listing;
  Column *columns; /* ends with one that has no name */
  Unit unit;
  Messages *faults;
} Columns;

/* Finds each column in the header, with a fault for each required one that is missing. */
void columns_find(Columns *columns);

/* Whether the listing's column at `index` is none of ours. */
bool columns_is_other(const Columns *columns, int index);

/* The other columns' headers as a new string, with a hint where one looks like a slip; or NULL. */
char *columns_list_others(const Columns *columns);

/* Sets the fields of `record` whose cells are filled. Returns false if the row has a fault. */
bool columns_read(const Columns *columns, const Row *row, void *record);

/* Adds a fault that names the file, the line and the column. */
void columns_fault(const Columns *columns, const Row *row, const char *name, const char *format,
                   ...) G_GNUC_PRINTF(4, 5);
