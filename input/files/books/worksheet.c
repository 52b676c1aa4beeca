#include "input/files/books/worksheet.h"

#include <string.h>

#include "input/cells/dates.h"
#include "input/files/books/xlsx.h"

enum { LAST_ROW = 1 << 20, LAST_COLUMN = 1 << 14 };

typedef struct {
  Workbook *book;
  Grid *grid;
  int line, column;
  bool hidden;
  Text type; /* of the cell in hand */
  const Style *style;
  GString *value;
  bool has_formula, has_value, is_inline, in_reading_aid;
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
  reader->style = workbook_style(reader->book, index);
  reader->has_formula = reader->has_value = reader->is_inline = false;
  g_string_truncate(reader->value, 0);
}

static void merge_down(Reader *reader, const char *range) {
  int column = 0, top = 0, bottom = 0;
  const char *rest = read_place(range, &column, &top);
  read_place(rest + (*rest == ':'), &(int){0}, &bottom);
  workbook_merge_down(reader->book, reader->grid, column, top, bottom);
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

static Stored show_number(const Reader *reader, Text *text) {
  char *end = NULL;
  double value = g_ascii_strtod(reader->value->str, &end);
  return style_show(reader->style, *end ? G_MAXDOUBLE : value, reader->book->from_1904, text);
}

/* A program that cannot calculate leaves a formula no value, or a 0 and a request to calculate. */
static bool is_uncalculated(const Reader *reader) {
  const char *text = reader->value->str;
  if (!*text)
    return reader->has_formula && (!reader->has_value || strcmp(reader->type.s, "str") != 0);
  return reader->has_formula && reader->book->uncalculated && g_str_equal(text, "0");
}

/* Most numbers are whole and have no format, and are then shown as they are stored. */
static bool is_plain_number(const Reader *reader) {
  const GString *value = reader->value;
  return reader->style->n_sections == 0 && *value->str != '0' && value->len <= 15 &&
         strspn(value->str, "0123456789") == value->len;
}

static void close_cell(Reader *reader) {
  const char *type = reader->is_inline ? "inlineStr" : reader->type.s, *text = reader->value->str;
  Stored stored = strcmp(type, "e") == 0 ? STORED_ERROR : STORED_TEXT;
  Text shown;
  if (is_uncalculated(reader)) {
    text = "=";
    stored = STORED_ERROR;
  } else if (*text && strcmp(type, "s") == 0) {
    guint64 index = g_ascii_strtoull(text, NULL, 10);
    stored = index < reader->book->strings->len ? STORED_TEXT : STORED_ERROR;
    text = stored == STORED_TEXT ? reader->book->strings->pdata[index] : "#REF!";
  } else if (*text && strcmp(type, "b") == 0) {
    bool yes = false;
    text = !words_parse_yes_no(text, &yes) ? text : yes ? "TRUE" : "FALSE";
  } else if (*text && strcmp(type, "n") == 0 && is_plain_number(reader)) {
    stored = STORED_NUMBER;
  } else if (*text && strcmp(type, "n") == 0) {
    stored = show_number(reader, &shown);
    text = shown.s;
  }
  text = stored == STORED_TEXT ? style_show_text(reader->style, text, &shown) : text;
  reader->book->work += (int64_t)strlen(text);
  grid_put(reader->grid, MAX(reader->column, 0), text, strlen(text), stored);
}

/* Of a value and an inline text in one cell, that counts which its type asks for. */
static void take_value(Reader *reader, bool is_inline, const char *text) {
  bool asked = is_inline == (strcmp(reader->type.s, "inlineStr") == 0);
  if (reader->has_value && is_inline != reader->is_inline && (!asked || !*text))
    return;
  if (!is_inline || !reader->is_inline)
    g_string_truncate(reader->value, 0);
  xlsx_append_text(reader->value, text);
  reader->has_value = true;
  reader->is_inline = is_inline;
}

static bool close_element(void *data, const char *name, const char *text) {
  Reader *reader = data;
  if ((strcmp(name, "v") == 0 || strcmp(name, "t") == 0) && !reader->in_reading_aid) {
    take_value(reader, *name == 't', text);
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
  Reader reader = {
      .book = book, .grid = grid, .style = workbook_style(book, G_MAXUINT64), .value = value};
  const char *fault = package_visit(book->package, sheet->part,
                                    &(Visitor){open_element, close_element, .data = &reader});
  fault = fault ? fault : workbook_excess(book);
  if (!fault)
    sheet->grid = g_steal_pointer(&grid);
  return fault;
}
