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

static bool are_alike(const char *a, const char *b) {
  g_autofree char *first = g_strdelimit(g_strdup(a), ",", '.');
  g_autofree char *second = g_strdelimit(g_strdup(b), ",", '.');
  return g_ascii_isdigit(*a) && !strchr(a, '/')
             ? g_ascii_strtod(first, NULL) == g_ascii_strtod(second, NULL)
             : headers_alike(a, b);
}

void joins_check_thickness(const Listing *listing) {
  int material = listing_column(listing, "material"), column = listing_column(listing, "thickness");
  GHashTable *known = listing->reading->thicknesses;
  for (guint r = 0; column >= 0 && r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    const char *name = row_cell(row, material), *thickness = row_cell(row, column);
    g_autofree char *key = g_utf8_casefold(name ? name : "", -1);
    const char *first = g_hash_table_lookup(known, key);
    if (thickness && !first)
      g_hash_table_insert(known, g_steal_pointer(&key), g_strdup(thickness));
    if (!thickness || !first || are_alike(first, thickness))
      continue;
    const char *header = header_at(&listing->header, column)->text;
    listing_say(listing, listing->reading->faults, row->line, header,
                "%.60s comes as \"%.60s\" and as \"%.60s\", and a run would mix them. Keep them "
                "apart with --column material=\"%s%s%s\", or allow it with --column thickness=",
                name ? name : "the material", first, thickness,
                material >= 0 ? header_at(&listing->header, material)->text : "",
                material >= 0 ? "+" : "", header);
    return;
  }
}
