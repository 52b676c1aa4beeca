#include "input/files/books/workbook.h"

#include <string.h>

static void worksheet_free(void *data) {
  Worksheet *sheet = data;
  g_free(sheet->name);
  g_free(sheet->part);
  g_clear_pointer(&sheet->grid, grid_free);
  g_free(sheet);
}

Workbook *workbook_empty(void) {
  Workbook *book = g_new(Workbook, 1);
  *book = (Workbook){.sheets = g_ptr_array_new_with_free_func(worksheet_free),
                     .strings = g_ptr_array_new_with_free_func(g_free),
                     .styles = g_array_new(FALSE, FALSE, sizeof(Style))};
  return book;
}

void workbook_drop(Workbook *book) {
  g_clear_pointer(&book->package, package_free);
  g_ptr_array_unref(book->sheets);
  g_ptr_array_unref(book->strings);
  g_array_unref(book->styles);
  g_free(book);
}

Worksheet *workbook_add_sheet(Workbook *book, const char *name, bool hidden) {
  if (book->sheets->len > MOST_SHEETS)
    return NULL;
  Worksheet *sheet = g_new(Worksheet, 1);
  *sheet = (Worksheet){g_strdup(name), .hidden = hidden};
  g_ptr_array_add(book->sheets, sheet);
  return sheet;
}

const Style *workbook_style(const Workbook *book, guint64 index) {
  static const Style GENERAL = {0};
  return index < book->styles->len ? &g_array_index(book->styles, Style, index) : &GENERAL;
}

void workbook_merge_down(Workbook *book, Grid *grid, int column, int top, int bottom) {
  guint r = grid_rows_before(grid, top);
  if (r == grid->rows->len || grid_row(grid, r)->line != top ||
      !row_cell(grid_row(grid, r), column))
    return;
  Cell cell = grid_row(grid, r)->cells[column];
  cell.stored = cell.stored == STORED_NUMBER ? STORED_MERGED : cell.stored;
  int64_t each = 50 + (int64_t)strlen(cell.text); /* every order will keep a copy */
  while (++r < grid->rows->len && grid_row(grid, r)->line <= bottom) {
    Row *row = grid_row(grid, r);
    book->work += each + (int64_t)sizeof(Cell) * MAX(0, column + 1 - row->n_cells);
    if (column >= row->n_cells) {
      row->cells = g_renew(Cell, row->cells, column + 1);
      memset(row->cells + row->n_cells, 0, (size_t)(column + 1 - row->n_cells) * sizeof(Cell));
      row->n_cells = column + 1;
    }
    row->cells[column] = cell;
  }
}

const char *workbook_excess(const Workbook *book) {
  if (book->sheets->len > MOST_SHEETS)
    return "has over 1,000 sheets";
  if (book->styles->len > MOST_STYLES)
    return "has over 100,000 styles";
  if (book->strings->len > MOST_STRINGS)
    return "has over 2,000,000 different texts";
  return book->work > MOST_TEXT ? "unpacks to over 200 MB" : NULL;
}

void workbook_fault(const char *name, const char *phrase, Messages *faults) {
  messages_add(faults, "%s: the workbook %s; open it, and save the table alone as .xlsx or CSV",
               name, phrase);
}
