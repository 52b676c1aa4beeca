#include "input/table/joins.h"

#include <string.h>

/* "2.0" and "2,00" are both "2". Returns a new string. */
static char *plain_part(const char *text) {
  char *part = g_strdup(text);
  if (!g_regex_match_simple("^[0-9]+[.,][0-9]+$", part, 0, 0))
    return part;
  size_t length = strlen(g_strdelimit(part, ",", '.'));
  while (part[length - 1] == '0')
    length--;
  part[length - (part[length - 1] == '.')] = 0;
  return part;
}

static void put_joined(const Listing *listing, const Row *row, int column) {
  bool is_id = column == listing_column(listing, "id");
  g_autoptr(GString) whole = g_string_new(NULL);
  for (int from = column; from >= 0; from = header_at(&listing->header, from)->next_part - 1) {
    const char *text = row_cell(row, from);
    if (!text)
      continue;
    g_autofree char *part = is_id ? g_strdup(text) : plain_part(text);
    g_string_append_printf(whole, "%s%s", !whole->len ? "" : is_id ? "-" : " ", part);
  }
  grid_put(listing->joined, column, whole->str, whole->len, STORED_TEXT);
}

static bool leads_join(const Header *header, int column) {
  return column < (int)header->headings->len && header_at(header, column)->field &&
         header_at(header, column)->next_part > 0;
}

void joins_apply(Listing *listing) {
  int n_columns = (int)listing->header.headings->len;
  for (int column = 0; column < n_columns && !listing->joined; column++)
    if (leads_join(&listing->header, column))
      listing->joined = grid_new();
  for (guint r = 0; listing->joined && r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    for (int column = 0; column < MAX(n_columns, row->n_cells); column++) {
      const char *text = row_cell(row, column);
      if (leads_join(&listing->header, column))
        put_joined(listing, row, column);
      else if (text)
        grid_put(listing->joined, column, text, strlen(text), row->cells[column].stored);
    }
    grid_end_row(listing->joined, row->line, row->hidden);
  }
  if (listing->joined && listing->joined->excess)
    listing_say(listing, listing->reading->faults, listing->joined->excess_line, NULL,
                "with its columns joined it has %s, which is the limit", listing->joined->excess);
  for (guint r = 0; listing->joined && r < listing->joined->rows->len; r++)
    listing->rows->pdata[r] = grid_row(listing->joined, r);
}
