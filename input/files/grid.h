/* The cells of a text file or a worksheet, before anything is known of their meaning. */
#pragma once

#include "model/error.h"
#include "model/words.h"

enum { MOST_ROWS = 120000, MOST_COLUMNS = 500, MOST_CELLS = 1200000, LONGEST_CELL = 32767 };

/* Only a workbook knows any but the first. */
typedef enum {
  STORED_TEXT,
  STORED_NUMBER,  /* with a point for decimals, and any unit that its format shows */
  STORED_MERGED,  /* the same, from a row above with which the cell is merged */
  STORED_PERCENT, /* the same, with a % sign */
  STORED_DATE,    /* YYYY-MM-DD */
  STORED_ERROR,   /* a formula's, or the lack of its value */
} Stored;

typedef struct {
  const char *text; /* trimmed, and the grid's own; NULL for an empty cell */
  Stored stored;
} Cell;

typedef struct {
  int line;
  int n_cells; /* up to the last that is filled */
  int n_given; /* with the empty ones that a text file has after that */
  bool hidden;
  Cell *cells;
} Row;

typedef struct {
  GArray *rows; /* empty ones are left out */
  GStringChunk *texts;
  GArray *cells; /* of the row being added */
  int n_given;
  int64_t n_cells;
  const char *excess; /* the limit that has been passed, as in "over 500 columns"; or NULL */
  int excess_line;
  bool only_counts; /* it keeps no cells, and is good only for its excess */
} Grid;

Grid *grid_new(void);
void grid_free(Grid *grid);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Grid, grid_free)

/* Sets a cell of the row being added, from UTF-8. */
void grid_put(Grid *grid, int column, const char *text, size_t length, Stored stored);
void grid_end_row(Grid *grid, int line, bool hidden);

/* Changes a cell of a finished grid, and adds or takes out its row as need be. A column below 0
 * empties the whole row. */
void grid_edit(Grid *grid, int line, int column, const char *text);

static inline Row *grid_row(const Grid *grid, guint index) {
  return &g_array_index(grid->rows, Row, index);
}

/* NULL when the cell is empty or `column` is -1. */
static inline const char *row_cell(const Row *row, int column) {
  return column >= 0 && column < row->n_cells ? row->cells[column].text : NULL;
}

/* How many rows stand before that line. */
guint grid_rows_before(const Grid *grid, int line);
int row_count_filled(const Row *row);

/* A spreadsheet's letters for a column, from 0. */
Text column_letters(int column);
