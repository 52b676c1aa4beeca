#include "input/records/placed.h"

#include "input/cells/columns.h"
#include "input/table/finding.h"

#define PIECE(name, kind, field, use)                                                              \
  { (name), CELL_##kind, offsetof(Piece, field), (use), .index = -1 }

GArray *placed_read(Source *source, const Rules *rules, Reading *reading) {
  guint before = reading->faults->len;
  g_autoptr(Listing) listing = listing_new(source, ROLE_RECTANGLES, reading->columns, reading);
  if (!listing)
    return NULL;
  bool paired = listing_column(listing, "size") >= 0;
  Column table[] = {PIECE("x", POSITION, at[AXIS_X], COLUMN_REQUIRED),
                    PIECE("y", POSITION, at[AXIS_Y], COLUMN_REQUIRED),
                    PIECE("length", EXTENT, size[AXIS_X], paired ? COLUMN_UNUSED : COLUMN_REQUIRED),
                    PIECE("width", EXTENT, size[AXIS_Y], paired ? COLUMN_UNUSED : COLUMN_REQUIRED),
                    PIECE("size", PAIR, size, paired ? COLUMN_REQUIRED : COLUMN_UNUSED),
                    {.name = NULL}};
  Columns columns = {listing, table, .rules = rules};
  columns_find(&columns);
  g_autoptr(GArray) pieces = g_array_sized_new(FALSE, FALSE, sizeof(Piece), listing->rows->len);
  for (guint r = 0; columns_reach(&columns, r); r++) {
    Piece piece = {.blanks = 1};
    columns_read(&columns, listing_row(listing, r), &piece, reading->faults);
    g_array_append_val(pieces, piece);
  }
  reading_finish(reading);
  return reading->faults->len == before ? g_steal_pointer(&pieces) : NULL;
}
