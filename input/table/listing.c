#include "input/listing.h"

#include <csv.h>
#include <string.h>

#include "input/text_file.h"

typedef struct {
  Listing *listing;
  Row row;  /* being read */
  int line; /* being fed to the parser */
} Reader;

static void row_clear(void *row) { g_clear_pointer(&((Row *)row)->cells, g_ptr_array_unref); }

static char *trimmed(const char *text, size_t length) {
  const char *end = text + length;
  while (text < end && g_unichar_isspace(g_utf8_get_char(text)))
    text = g_utf8_next_char(text);
  while (text < end && g_unichar_isspace(g_utf8_get_char(g_utf8_prev_char(end))))
    end = g_utf8_prev_char(end);
  return g_strndup(text, (size_t)(end - text));
}

static void end_cell(void *text, size_t length, void *data) {
  Reader *reader = data;
  if (!reader->row.cells)
    reader->row.cells = g_ptr_array_new_with_free_func(g_free);
  g_ptr_array_add(reader->row.cells, trimmed(text ? text : "", length));
}

static void end_row(int ending G_GNUC_UNUSED, void *data) {
  Reader *reader = data;
  GPtrArray *cells = reader->row.cells;
  while (cells && cells->len > 0 && !row_cell(&reader->row, (int)cells->len - 1))
    g_ptr_array_set_size(cells, (int)cells->len - 1);
  if (!cells || cells->len == 0)
    row_clear(&reader->row);
  else if (!reader->listing->header.cells)
    reader->listing->header = reader->row;
  else
    g_array_append_val(reader->listing->rows, reader->row);
  reader->row = (Row){.line = reader->line + 1};
}

static bool parse(Listing *listing, const char *text, Messages *faults) {
  struct csv_parser parser;
  csv_init(&parser, CSV_STRICT | CSV_STRICT_FINI | CSV_REPALL_NL);
  Reader reader = {listing, {.line = 1}, 0};
  bool good = true;
  while (good && *text) {
    size_t length = strcspn(text, "\n");
    length += text[length] == '\n';
    reader.line++;
    good = csv_parse(&parser, text, length, end_cell, end_row, &reader) == length;
    text += length;
  }
  good = good && csv_fini(&parser, end_cell, end_row, &reader) == 0;
  if (!good)
    messages_add(faults,
                 "%s, line %d, column %u: a quotation mark is out of place; put the whole cell in "
                 "quotes, and write each quotation mark inside it twice",
                 listing->path, reader.row.line, reader.row.cells ? reader.row.cells->len + 1 : 1);
  row_clear(&reader.row);
  csv_free(&parser);
  return good;
}

static bool check_header(const Listing *listing, Messages *faults) {
  const Row *header = &listing->header;
  guint before = faults->len;
  if (header->cells->len == 1 && strpbrk(row_cell(header, 0), ";\t|"))
    messages_add(faults,
                 "%s, line %d: the columns are not separated by commas; save the file as "
                 "comma-separated CSV",
                 listing->path, header->line);
  for (int column = 0; column < (int)header->cells->len; column++) {
    const char *name = row_cell(header, column);
    if (name && listing_column(listing, name) != column)
      messages_add(faults, "%s, line %d, column %s: it stands twice; rename or delete one",
                   listing->path, header->line, name);
  }
  return faults->len == before;
}

Listing *listing_read(const char *path, Messages *faults) {
  g_autofree char *text = text_file_read(path, faults);
  return text ? listing_parse(path, text, faults) : NULL;
}

Listing *listing_parse(const char *path, const char *text, Messages *faults) {
  g_autoptr(Listing) listing = g_new0(Listing, 1);
  listing->path = g_strdup(path);
  listing->rows = g_array_new(FALSE, FALSE, sizeof(Row));
  g_array_set_clear_func(listing->rows, row_clear);
  if (!parse(listing, text, faults))
    return NULL;
  if (!listing->header.cells) {
    messages_add(faults, "%s, line 1: the file is empty; it needs a header row, then the data",
                 path);
    return NULL;
  }
  return check_header(listing, faults) ? g_steal_pointer(&listing) : NULL;
}

void listing_free(Listing *listing) {
  row_clear(&listing->header);
  g_array_unref(listing->rows);
  g_free(listing->path);
  g_free(listing);
}

int listing_column(const Listing *listing, const char *name) {
  for (int column = 0; column < (int)listing->header.cells->len; column++)
    if (g_ascii_strcasecmp(listing->header.cells->pdata[column], name) == 0)
      return column;
  return -1;
}

const char *row_cell(const Row *row, int column) {
  const char *cell = column >= 0 && column < (int)row->cells->len ? row->cells->pdata[column] : "";
  return *cell ? cell : NULL;
}

const Row *listing_first_filled(const Listing *listing, const char *name) {
  int column = listing_column(listing, name);
  for (guint r = 0; r < listing->rows->len; r++)
    if (row_cell(listing_row(listing, r), column))
      return listing_row(listing, r);
  return NULL;
}
