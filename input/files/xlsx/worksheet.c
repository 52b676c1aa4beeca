#include "input/files/xlsx/worksheet.h"

#include <math.h>
#include <string.h>

#include "input/cells/dates.h"

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14, MOST_TEXT = 200 << 20 };

typedef struct {
  Workbook *book;
  Grid *grid;
  int line, column;
  bool hidden;
  Text type; /* of the cell in hand */
  Style style;
  GString *value;
  bool has_formula, has_value, in_reading_aid;
} Reader;

/* Reads "AB12" as far as it goes; what it lacks is left as it was. */
static const char *read_place(const char *text, int *column, int *line) {
  int letters = 0;
  for (; g_ascii_isalpha(*text); text++)
    letters = MIN(LAST_COLUMN, letters * 26 + g_ascii_toupper(*text) - 'A' + 1);
  *column = letters > 0 ? letters - 1 : *column;
  char *end = NULL;
  gint64 number = g_ascii_strtoll(text, &end, 10);
  *line = number > 0 ? (int)MIN(number, LAST_ROW) : *line;
  return end;
}

static void open_cell(Reader *reader, const char **attributes) {
  const char *place = xml_attribute(attributes, "r"), *type = xml_attribute(attributes, "t");
  const char *style = xml_attribute(attributes, "s");
  guint64 index = style ? g_ascii_strtoull(style, NULL, 10) : 0;
  reader->column = MIN(reader->column + 1, LAST_COLUMN);
  if (place)
    read_place(place, &reader->column, &(int){0});
  g_strlcpy(reader->type.s, type ? type : "n", sizeof reader->type.s);
  reader->style = index < reader->book->styles->len
                      ? g_array_index(reader->book->styles, Style, index)
                      : (Style){.stored = STORED_NUMBER};
  reader->has_formula = reader->has_value = false;
  g_string_truncate(reader->value, 0);
}

static guint first_row_from(const Grid *grid, int line) {
  guint low = 0, high = grid->rows->len;
  while (low < high) {
    guint middle = (low + high) / 2;
    if (grid_row(grid, middle)->line < line)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

/* What is merged over several rows, such as a grade, holds for each of them. */
static void merge_down(Reader *reader, const char *range) {
  Grid *grid = reader->grid;
  int column = 0, top = 0, bottom = 0;
  const char *rest = read_place(range, &column, &top);
  read_place(rest + (*rest == ':'), &(int){0}, &bottom);
  guint r = first_row_from(grid, top);
  if (r == grid->rows->len || grid_row(grid, r)->line != top ||
      !row_cell(grid_row(grid, r), column))
    return;
  Cell cell = grid_row(grid, r)->cells[column];
  cell.stored = cell.stored == STORED_NUMBER ? STORED_MERGED : cell.stored;
  int64_t each = 50 + (int64_t)strlen(cell.text); /* every order will keep a copy */
  while (++r < grid->rows->len && grid_row(grid, r)->line <= bottom) {
    Row *row = grid_row(grid, r);
    reader->book->work += each + (int64_t)sizeof(Cell) * MAX(0, column + 1 - row->n_cells);
    if (column >= row->n_cells) {
      row->cells = g_renew(Cell, row->cells, column + 1);
      memset(row->cells + row->n_cells, 0, (size_t)(column + 1 - row->n_cells) * sizeof(Cell));
      row->n_cells = column + 1;
    }
    row->cells[column] = cell;
  }
}

static void open_element(void *data, const char *name, const char **attributes) {
  Reader *reader = data;
  if (strcmp(name, "c") == 0) {
    open_cell(reader, attributes);
  } else if (strcmp(name, "row") == 0) {
    const char *number = xml_attribute(attributes, "r");
    reader->line = MIN(reader->line + 1, LAST_ROW);
    read_place(number ? number : "", &(int){0}, &reader->line);
    reader->hidden = xml_flag(attributes, "hidden");
    reader->column = -1;
  } else if (strcmp(name, "mergeCell") == 0 && xml_attribute(attributes, "ref")) {
    merge_down(reader, xml_attribute(attributes, "ref"));
  }
  reader->has_formula |= strcmp(name, "f") == 0;
  reader->in_reading_aid |= strcmp(name, "rPh") == 0;
}

/* Fifteen digits are all that a spreadsheet shows; the rest is the noise of binary fractions. */
static Text number_shown(double value, int digits) {
  Text text;
  int decimals = value == 0 ? 0 : CLAMP(14 - (int)floor(log10(fabs(value))), 0, 20);
  g_ascii_formatd(text.s, sizeof text.s, text_of("%%.%df", decimals).s, value);
  size_t length = strlen(text.s);
  while (decimals > 0 && text.s[length - 1] == '0')
    length--;
  length -= text.s[length - 1] == '.';
  text.s[length] = 0;
  int zeros = value >= 0 && !strchr(text.s, '.') ? MAX(0, digits - (int)length) : 0;
  return text_of("%.*s%s", zeros, "000000000000000000000000000000", text.s);
}

static Stored show_number(const Reader *reader, Text *text) {
  char *end = NULL;
  double value = g_ascii_strtod(reader->value->str, &end);
  if (*end || !(fabs(value) < 1e30)) {
    *text = text_of("#NUM!");
    return STORED_ERROR;
  }
  if (reader->style.stored == STORED_DATE && date_of_serial(value, reader->book->from_1904, text))
    return STORED_DATE;
  bool percent = reader->style.stored == STORED_PERCENT;
  *text = text_of("%s%s", number_shown(percent ? 100 * value : value, reader->style.digits).s,
                  percent ? "%" : reader->style.unit);
  return percent ? STORED_PERCENT : STORED_NUMBER;
}

/* Most numbers are whole and have no format, and are then shown as they are stored. */
static bool is_plain_number(const Reader *reader) {
  const GString *value = reader->value;
  return reader->style.stored == STORED_NUMBER && !*reader->style.unit &&
         reader->style.digits <= 1 && *value->str != '0' && value->len <= 15 &&
         strspn(value->str, "0123456789") == value->len;
}

static void close_cell(Reader *reader) {
  const char *type = reader->type.s, *text = reader->value->str;
  Stored stored = strcmp(type, "e") == 0 ? STORED_ERROR : STORED_TEXT;
  Text shown;
  if (reader->has_formula && !*text && (!reader->has_value || strcmp(type, "str") != 0)) {
    text = "=";
    stored = STORED_ERROR;
  } else if (*text && strcmp(type, "s") == 0) {
    guint64 index = g_ascii_strtoull(text, NULL, 10);
    stored = index < reader->book->strings->len ? STORED_TEXT : STORED_ERROR;
    text = stored == STORED_TEXT ? reader->book->strings->pdata[index] : "#REF!";
  } else if (*text && strcmp(type, "b") == 0) {
    text = *text == '0' ? "FALSE" : "TRUE";
  } else if (*text && strcmp(type, "n") == 0 && is_plain_number(reader)) {
    stored = STORED_NUMBER;
  } else if (*text && strcmp(type, "n") == 0) {
    stored = show_number(reader, &shown);
    text = shown.s;
  }
  reader->book->work += (int64_t)strlen(text);
  grid_put(reader->grid, MAX(reader->column, 0), text, strlen(text), stored);
}

static bool close_element(void *data, const char *name, const char *text) {
  Reader *reader = data;
  if ((strcmp(name, "v") == 0 || strcmp(name, "t") == 0) && !reader->in_reading_aid) {
    workbook_append_text(reader->value, text);
    reader->has_value = true;
  } else if (strcmp(name, "c") == 0) {
    close_cell(reader);
  } else if (strcmp(name, "row") == 0) {
    reader->book->work += (int64_t)(sizeof(Cell) * reader->grid->cells->len);
    grid_end_row(reader->grid, reader->line, reader->hidden);
  }
  reader->in_reading_aid &= strcmp(name, "rPh") != 0;
  return reader->grid->excess_line == 0 && reader->book->work <= MOST_TEXT;
}

const char *worksheet_load(Workbook *book, Worksheet *sheet) {
  if (sheet->grid)
    return NULL;
  g_autoptr(Grid) grid = grid_new();
  g_autoptr(GString) value = g_string_new(NULL);
  Reader reader = {.book = book, .grid = grid, .value = value};
  const char *fault =
      package_visit(book->package, sheet->part, &(Visitor){open_element, close_element, &reader});
  if (!fault && book->work > MOST_TEXT)
    fault = "unpacks to over 200 MB";
  if (!fault)
    sheet->grid = g_steal_pointer(&grid);
  return fault;
}
