#include "input/files/grid.h"

#include <string.h>

static void row_clear(void *row) { g_free(((Row *)row)->cells); }

Grid *grid_new(void) {
  Grid *grid = g_new0(Grid, 1);
  grid->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  g_array_set_clear_func(grid->rows, row_clear);
  grid->texts = g_string_chunk_new(1 << 16);
  grid->cells = g_array_new(FALSE, TRUE, sizeof(Cell));
  return grid;
}

void grid_free(Grid *grid) {
  g_array_unref(grid->rows);
  g_array_unref(grid->cells);
  g_string_chunk_free(grid->texts);
  g_free(grid);
}

/* Spaces of any width, and the marks that copying from a page or another file leaves behind. */
static bool is_blank(const char *at) {
  if (g_ascii_isgraph(*at))
    return false;
  gunichar c = g_utf8_get_char(at);
  return g_unichar_isspace(c) || c == 0xFEFF || c == 0x200B || c == 0x200E || c == 0x200F ||
         c == 0x1A;
}

void grid_put(Grid *grid, int column, const char *text, size_t length, Stored stored) {
  const char *end = text + length;
  while (text < end && is_blank(text))
    text = g_utf8_next_char(text);
  while (text < end && is_blank(g_utf8_prev_char(end)))
    end = g_utf8_prev_char(end);
  grid->n_given = MAX(grid->n_given, column + 1);
  if (text == end || grid->excess)
    return;
  if (column >= MOST_COLUMNS || end - text > LONGEST_CELL) {
    grid->excess = column >= MOST_COLUMNS ? "over 500 columns" : "a cell of over 32,767 bytes";
    return;
  }
  if (grid->cells->len <= (guint)column)
    g_array_set_size(grid->cells, (guint)column + 1);
  g_array_index(grid->cells, Cell, column) = (Cell){
      grid->only_counts ? "" : g_string_chunk_insert_len(grid->texts, text, end - text), stored};
}

void grid_end_row(Grid *grid, int line, bool hidden) {
  Row row = {line, (int)grid->cells->len, grid->n_given, hidden, NULL};
  grid->n_cells += row.n_cells;
  if (!grid->excess && row.n_cells > 0 &&
      (grid->rows->len == MOST_ROWS || grid->n_cells > MOST_CELLS))
    grid->excess = grid->n_cells > MOST_CELLS ? "over 1,200,000 cells" : "over 120,000 rows";
  if (grid->excess && grid->excess_line == 0)
    grid->excess_line = line;
  if (!grid->excess && row.n_cells > 0) {
    row.n_cells = grid->only_counts ? 0 : row.n_cells;
    row.cells = g_memdup2(grid->cells->data, (size_t)row.n_cells * sizeof(Cell));
    g_array_append_val(grid->rows, row);
  }
  g_array_set_size(grid->cells, 0);
  grid->n_given = 0;
}

guint grid_rows_before(const Grid *grid, int line) {
  guint low = 0, high = grid->rows->len;
  while (low < high)
    if (grid_row(grid, (low + high) / 2)->line < line)
      low = (low + high) / 2 + 1;
    else
      high = (low + high) / 2;
  return low;
}

void grid_edit(Grid *grid, int line, int column, const char *text) {
  guint index = grid_rows_before(grid, line);
  if (index == grid->rows->len || grid_row(grid, index)->line != line)
    g_array_insert_vals(grid->rows, index, &(Row){.line = line}, 1);
  Row *row = grid_row(grid, index);
  if (column >= 0) {
    g_array_append_vals(grid->cells, row->cells, (guint)row->n_cells);
    if (column < row->n_cells)
      g_array_index(grid->cells, Cell, column) = (Cell){NULL, STORED_TEXT};
    grid_put(grid, column, text, strlen(text), STORED_TEXT);
  }
  while (grid->cells->len > 0 && !g_array_index(grid->cells, Cell, grid->cells->len - 1).text)
    g_array_set_size(grid->cells, grid->cells->len - 1);
  g_free(row->cells);
  row->n_cells = (int)grid->cells->len;
  row->n_given = MAX(row->n_given, row->n_cells);
  row->cells = g_memdup2(grid->cells->data, (size_t)row->n_cells * sizeof(Cell));
  grid->excess_line = grid->excess && grid->excess_line == 0 ? line : grid->excess_line;
  g_array_set_size(grid->cells, 0);
  if (row->n_cells == 0)
    g_array_remove_index(grid->rows, index);
}

int row_count_filled(const Row *row) {
  int filled = 0;
  for (int column = 0; column < row->n_cells; column++)
    filled += row_cell(row, column) != NULL;
  return filled;
}

Text column_letters(int column) {
  Text letter = text_of("%c", 'A' + column % 26);
  return column < 26 ? letter : text_of("%s%s", column_letters(column / 26 - 1).s, letter.s);
}
