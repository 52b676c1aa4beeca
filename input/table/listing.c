#include "input/table/listing.h"

void listing_say(const Listing *listing, Messages *messages, int line, const char *column,
                 const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *what = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  messages_add(messages, "%s, %s %d%s%s: %s", listing->name, listing->line_word, line,
               column ? ", column " : "", column ? column : "", what);
  if (listing->reading->uploads)
    g_array_append_vals(listing->account->remarks,
                        &(Remark){line, g_strdup(column), g_strdup(what),
                                  g_strdup(messages->pdata[messages->len - 1]), NULL},
                        1);
}

void listing_offer(const Listing *listing, const char *label, const char *option,
                   const char *value) {
  GArray *remarks = listing->account->remarks;
  if (remarks->len == 0)
    return;
  Remark *remark = &g_array_index(remarks, Remark, remarks->len - 1);
  remark->mends = remark->mends ? remark->mends : messages_new();
  messages_add(remark->mends, "%s", label);
  messages_add(remark->mends, "%s", option);
  messages_add(remark->mends, "%s", value);
}

void listing_stop(const Listing *listing, int line, int column, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *what = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  const Heading *heading = header_at(&listing->header, column);
  const char *role = listing->role == ROLE_STOCK ? "stock." : "";
  listing_say(listing, listing->reading->faults, line, heading->text,
              "%s, or if the column does not matter add --ignore-column \"%s%s\"", what, role,
              heading->text);
  listing_offer(listing, "does not matter", "ignore-column", heading->text);
}

void listing_note_rows(const Listing *listing, const GPtrArray *rows, const char *what) {
  g_autoptr(GString) lines = g_string_new(NULL);
  for (guint first = 0, last = 0; first < rows->len; first = ++last) {
    int line = ((const Row *)rows->pdata[first])->line;
    while (last + 1 < rows->len &&
           ((const Row *)rows->pdata[last + 1])->line == line + (int)(last + 1 - first))
      last++;
    g_string_append_printf(lines, "%s%d", first ? ", " : "", line);
    if (last > first)
      g_string_append_printf(lines, "-%d", line + (int)(last - first));
  }
  if (rows->len > 0)
    messages_add(listing->reading->notes, "%s, %s%s %s: %s", listing->name, listing->line_word,
                 rows->len > 1 ? "s" : "", lines->str, what);
}

const Row *listing_first_filled(const Listing *listing, const char *name) {
  int column = listing_column(listing, name);
  for (guint r = 0; r < listing->rows->len && column >= 0; r++)
    if (row_cell(listing_row(listing, r), column))
      return listing_row(listing, r);
  return NULL;
}

const char *listing_title(const Listing *listing, int column, Text *room) {
  if (column < (int)listing->header.headings->len && *header_at(&listing->header, column)->text)
    return header_at(&listing->header, column)->text;
  *room = column_letters(column);
  return room->s;
}

void listing_free(Listing *listing) {
  header_clear(&listing->header);
  g_ptr_array_unref(listing->rows);
  g_clear_pointer(&listing->joined, grid_free);
  g_free(listing->name);
  g_free(listing);
}
