#include "input/placed.h"

#include "input/columns.h"

GArray *placed_read(const Listing *listing, Unit unit, Messages *faults) {
  Column table[] = {{"x", CELL_POSITION, offsetof(Piece, at[AXIS_X]), COLUMN_REQUIRED, -1},
                    {"y", CELL_POSITION, offsetof(Piece, at[AXIS_Y]), COLUMN_REQUIRED, -1},
                    {"length", CELL_EXTENT, offsetof(Piece, size[AXIS_X]), COLUMN_REQUIRED, -1},
                    {"width", CELL_EXTENT, offsetof(Piece, size[AXIS_Y]), COLUMN_REQUIRED, -1},
                    {.name = NULL}};
  Columns columns = {listing, table, unit, faults};
  guint before = faults->len;
  columns_find(&columns);
  g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(Piece), listing->rows->len);
  for (guint r = 0; r < listing->rows->len; r++) {
    Piece piece = {.blanks = 1};
    columns_read(&columns, listing_row(listing, r), &piece);
    g_array_append_val(pieces, piece);
  }
  if (pieces->len == 0)
    messages_add(faults, "%s, line %d: there is only a header; add a row for each rectangle",
                 listing->path, listing->header.line);
  return faults->len == before ? g_steal_pointer(&pieces) : NULL;
}
