#include "input/files/books/filling.h"

#include <string.h>

typedef struct {
  int line, column;
  Cell cell;
} Placed;

typedef struct {
  int column, top, bottom;
} Merge;

Filling filling_start(Workbook *book) {
  return (Filling){book,
                   NULL,
                   g_array_new(FALSE, FALSE, sizeof(Placed)),
                   g_array_new(FALSE, FALSE, sizeof(Merge)),
                   g_hash_table_new(NULL, NULL),
                   g_string_chunk_new(1 << 16)};
}

static int by_line(const void *a, const void *b) {
  return ((const Placed *)a)->line - ((const Placed *)b)->line;
}

static void end_sheet(Filling *filling) {
  Grid *grid = filling->sheet->grid = grid_new();
  g_array_sort(filling->cells, by_line);
  for (guint c = 0; c < filling->cells->len && grid->excess_line == 0; c++) {
    const Placed *placed = &g_array_index(filling->cells, Placed, c);
    grid_put(grid, placed->column, placed->cell.text, strlen(placed->cell.text),
             placed->cell.stored);
    if (c + 1 < filling->cells->len && placed[1].line == placed->line)
      continue;
    if (c == MOST_CELLS && !grid->excess)
      grid->excess = "over 1,200,000 cells";
    filling->book->work += (int64_t)(sizeof(Cell) * grid->cells->len);
    grid_end_row(grid, placed->line,
                 g_hash_table_contains(filling->hidden, GINT_TO_POINTER(placed->line)));
  }
  for (guint m = 0; m < filling->merges->len && filling_goes_on(filling); m++) {
    const Merge *merge = &g_array_index(filling->merges, Merge, m);
    workbook_merge_down(filling->book, grid, merge->column, merge->top, merge->bottom);
  }
  g_array_set_size(filling->cells, 0);
  g_array_set_size(filling->merges, 0);
  g_hash_table_remove_all(filling->hidden);
  g_string_chunk_clear(filling->texts);
}

void filling_clear(Filling *filling) {
  if (filling->sheet)
    end_sheet(filling);
  g_array_unref(filling->cells);
  g_array_unref(filling->merges);
  g_hash_table_unref(filling->hidden);
  g_string_chunk_free(filling->texts);
}

void filling_open(Filling *filling, const char *name, bool hidden) {
  if (filling->sheet)
    end_sheet(filling);
  filling->sheet = workbook_add_sheet(filling->book, name, hidden);
}

void filling_put(Filling *filling, int line, int column, const char *text, Stored stored) {
  filling->book->work += (int64_t)(strlen(text) + sizeof(Placed));
  if (!*text || !filling_has_room(filling))
    return;
  Placed placed = {CLAMP(line, 1, LAST_LINE),
                   CLAMP(column, 0, MOST_COLUMNS),
                   {g_string_chunk_insert(filling->texts, text), stored}};
  g_array_append_val(filling->cells, placed);
}

void filling_put_number(Filling *filling, int line, int column, double value, const Style *style) {
  Text text;
  Stored stored = style_show(style, value, filling->book->from_1904, &text);
  filling_put(filling, line, column, text.s, stored);
}

void filling_hide(Filling *filling, int line) {
  if (filling->sheet && line <= LAST_LINE)
    g_hash_table_add(filling->hidden, GINT_TO_POINTER(line));
}

void filling_merge(Filling *filling, int column, int top, int bottom) {
  filling->book->work += (int64_t)sizeof(Merge);
  if (bottom > top && filling_has_room(filling))
    g_array_append_val(filling->merges, ((Merge){column, top, bottom}));
}
