#include "input/files/delimited.h"

#include <csv.h>
#include <string.h>

#include "input/vocabulary.h"

enum { SAMPLE_LINES = 60, SAMPLE_BYTES = 1 << 20, LONG_TEXT = 4 << 20, CHUNK = 1 << 16 };

typedef struct {
  Grid *grid;
  int line;     /* being fed to the parser */
  int row_line; /* where the row being read began */
  int column;
} Reader;

static void end_cell(void *cell, size_t length, void *data) {
  Reader *reader = data;
  const char *text = cell ? cell : "";
  /* Exports write ="007" so that a spreadsheet keeps the zeros. */
  bool wrapped = length >= 3 && text[0] == '=' && text[1] == '"' && text[length - 1] == '"' &&
                 !memchr(text + 2, '"', length - 3);
  grid_put(reader->grid, reader->column++, wrapped ? text + 2 : text, wrapped ? length - 3 : length,
           STORED_TEXT);
}

static void end_row(int ending G_GNUC_UNUSED, void *data) {
  Reader *reader = data;
  grid_end_row(reader->grid, reader->row_line, false);
  reader->row_line = reader->line + 1;
  reader->column = 0;
}

/* Returns whether every quoted cell has its end. A quotation mark inside a cell is an inch sign. */
static bool parse(Reader *reader, const char *text, char separator, int last_line) {
  struct csv_parser parser;
  csv_init(&parser, CSV_REPALL_NL);
  csv_set_blk_size(&parser, CHUNK);
  csv_set_delim(&parser, (unsigned char)separator);
  reader->row_line = reader->line + 1;
  bool good = true;
  while (good && *text && reader->line < last_line && !reader->grid->excess) {
    const char *end = strchr(text, '\n');
    end = end ? end + 1 : text + strlen(text);
    reader->line++;
    /* A long line goes in pieces, so that the reading ends soon after a limit. */
    for (size_t length = 0; good && text < end && !reader->grid->excess; text += length) {
      length = MIN((size_t)(end - text), CHUNK);
      good = csv_parse(&parser, text, length, end_cell, end_row, reader) == length;
    }
  }
  csv_set_opts(&parser, CSV_STRICT | CSV_STRICT_FINI);
  good = good && !reader->grid->excess && csv_fini(&parser, end_cell, end_row, reader) == 0;
  csv_free(&parser);
  return good;
}

/* By the most headers that it makes known in a row, then by the most rows of one length. */
static int merit_of(const char *text, char separator) {
  g_autoptr(Grid) grid = grid_new();
  parse(&(Reader){.grid = grid}, text, separator, SAMPLE_LINES);
  int most_known = 0, most_alike = 0;
  for (guint r = 0; r < grid->rows->len; r++) {
    const Row *row = grid_row(grid, r);
    int known = 0, alike = 0;
    for (int column = 0; column < row->n_cells && row->n_given > 1; column++)
      known += row_cell(row, column) && field_for_header(row_cell(row, column));
    for (guint other = 0; other < grid->rows->len && row->n_given > 1; other++)
      alike += grid_row(grid, other)->n_given == row->n_given;
    most_known = MAX(most_known, known > 1 ? known : 0);
    most_alike = MAX(most_alike, alike);
  }
  return most_known * (SAMPLE_LINES + 1) + most_alike;
}

/* The comma comes last among equals, since it may be the decimal mark. */
static char guess_separator(const char *text) {
  g_autofree char *sample = g_utf8_make_valid(text, (gssize)strnlen(text, SAMPLE_BYTES));
  char best = ',';
  int most = 0;
  for (const char *separator = "\t;|,"; *separator; separator++) {
    int merit = merit_of(sample, *separator);
    if (merit > most) {
      most = merit;
      best = *separator;
    }
  }
  return best;
}

/* A quotation mark that was opened by mistake takes in whole rows, up to the next one. */
static void note_swallowed_rows(const char *name, const Grid *grid, char separator,
                                Messages *notes) {
  for (guint r = 0; r < grid->rows->len; r++) {
    const Row *row = grid_row(grid, r);
    for (int column = 0; column < row->n_cells; column++) {
      int separators = 0;
      for (const char *at = row_cell(row, column) ? strchr(row_cell(row, column), '\n') : NULL;
           at && *at; at++)
        separators += *at == separator && at[1] != ' ';
      if (separators >= MAX(2, row->n_given - 1))
        messages_add(notes,
                     "%s, line %d, column %d: this quoted cell runs on over what look like further "
                     "rows; if so, close its quotation mark",
                     name, row->line, column + 1);
    }
  }
}

/* Keeping the cells takes most of the time, so a long text is first only held against the limits.
 * Returns a grid with the excess, or NULL if there is none. */
static Grid *find_excess(Reader reader, const char *text, char separator) {
  g_autoptr(Grid) grid = reader.grid = grid_new();
  grid->only_counts = true;
  if (strnlen(text, LONG_TEXT) == LONG_TEXT)
    parse(&reader, text, separator, INT_MAX);
  grid->excess_line = grid->excess_line ? grid->excess_line : reader.row_line;
  return grid->excess ? g_steal_pointer(&grid) : NULL;
}

Grid *delimited_parse(const char *name, const char *text, Reading *reading, char *separator) {
  g_autoptr(Grid) grid = grid_new();
  Reader reader = {.grid = grid};
  const char *hint = text + (*text == '"');
  /* One flag serves both files, and may have been given for the other. */
  *separator = (char)(strchr(text, reading->separator) ? reading->separator : 0);
  if (g_ascii_strncasecmp(hint, "sep=", 4) == 0 && hint[4] && strchr(",;\t|", hint[4])) {
    if (!*separator)
      *separator = hint[4];
    text += strcspn(text, "\n");
    text += *text == '\n';
    reader.line++;
  }
  if (!*separator)
    *separator = guess_separator(text);
  Grid *too_much = find_excess(reader, text, *separator);
  if (too_much)
    return too_much;
  if (!parse(&reader, text, *separator, INT_MAX) && !grid->excess) {
    messages_add(reading->faults,
                 "%s, line %d, column %d: a quotation mark opens a cell and none closes it; close "
                 "it, and write each quotation mark inside the cell twice",
                 name, reader.row_line, reader.column + 1);
    return NULL;
  }
  grid->excess_line = grid->excess_line ? grid->excess_line : reader.row_line;
  if (!grid->excess)
    note_swallowed_rows(name, grid, *separator, reading->notes);
  return g_steal_pointer(&grid);
}
