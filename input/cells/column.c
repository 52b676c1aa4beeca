#include "input/cells/column.h"

#include <string.h>

void columns_fault(const Columns *columns, Messages *faults, const Row *row, const char *name,
                   const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *what = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  int index = listing_column(columns->listing, name);
  listing_say(columns->listing, faults, row->line,
              index >= 0 ? header_at(&columns->listing->header, index)->text : name, "%s", what);
}

Cell columns_cell(const Column *column, const Row *row) {
  const char *text = row_cell(row, column->index);
  bool is_none = text && column->kind != CELL_TEXT &&
                 (!g_ascii_isalnum(*text) || g_ascii_tolower(*text) == 'n') &&
                 words_rank("-|--|–|—|n/a|N/A|NA|NULL|null|None", text) >= 0;
  /* Words, zeros and the year 9999 are what an ERP writes for no date. */
  is_none |= text && column->kind == CELL_DATE &&
             row->cells[column->index].stored != STORED_ERROR &&
             (!strpbrk(text, "123456789") || strstr(text, "9999-") == text ||
              g_str_has_suffix(text, ".9999") || g_str_has_suffix(text, "/9999"));
  return text && !is_none ? row->cells[column->index] : (Cell){NULL, STORED_TEXT};
}
