#include "input/files/books/ods.h"

#include <string.h>

#include "input/files/books/filling.h"
#include "input/sale_units.h"

typedef struct {
  Filling filling;
  GHashTable *hidden_styles; /* of sheets */
  char *style;               /* in hand, or NULL */
  int line, rows, column;
  /* The cell in hand. */
  int columns, span, paragraphs, unread; /* the last is the depth within a comment or a drawing */
  bool in_cell, has_formula;
  Text type, value;
  GString *shown;
} Reader;

static Text first_of(const char **attributes, const char *const *names) {
  while (*names && !xml_attribute(attributes, *names))
    names++;
  return text_of("%.60s", *names && g_str_is_ascii(xml_attribute(attributes, *names))
                              ? xml_attribute(attributes, *names)
                              : "");
}

static void open_cell(Reader *reader, const char **attributes) {
  reader->in_cell = true;
  reader->columns = MAX(1, xml_count(attributes, "number-columns-repeated", MOST_COLUMNS + 1, 1));
  reader->span = xml_count(attributes, "number-rows-spanned", LAST_LINE, 1);
  reader->has_formula = xml_attribute(attributes, "formula") != NULL;
  reader->type = first_of(attributes, (const char *[]){"value-type", NULL});
  reader->value =
      first_of(attributes, (const char *[]){"value", "date-value", "boolean-value", NULL});
  reader->paragraphs = 0;
  g_string_truncate(reader->shown, 0);
}

static void add_text(void *data, const char *text, int length) {
  Reader *reader = data;
  if (reader->in_cell && reader->paragraphs > 0 && !reader->unread &&
      reader->shown->len <= LONGEST_CELL)
    g_string_append_len(reader->shown, text, length);
}

static void open_in_cell(Reader *reader, const char *name) {
  if (reader->unread || words_rank("annotation|frame|custom-shape|table", name) >= 0)
    reader->unread++;
  else if ((g_str_equal(name, "p") && reader->paragraphs++ > 0) || g_str_equal(name, "line-break"))
    add_text(reader, "\n", 1);
  else if (words_rank("s|tab", name) >= 0)
    add_text(reader, " ", 1);
}

static void open_element(void *data, const char *name, const char **attributes) {
  Reader *reader = data;
  const char *title = xml_attribute(attributes, "name");
  if (reader->in_cell) {
    open_in_cell(reader, name);
  } else if (words_rank("table-cell|covered-table-cell", name) >= 0) {
    open_cell(reader, attributes);
  } else if (g_str_equal(name, "table-row")) {
    reader->rows = MAX(1, xml_count(attributes, "number-rows-repeated", LAST_LINE, 1));
    reader->column = 0;
    if (xml_attribute(attributes, "visibility") &&
        !g_str_equal(xml_attribute(attributes, "visibility"), "visible"))
      filling_hide(&reader->filling, reader->line);
  } else if (g_str_equal(name, "table")) {
    const char *style = xml_attribute(attributes, "style-name");
    filling_open(&reader->filling, title ? title : "Sheet",
                 style && g_hash_table_contains(reader->hidden_styles, style));
    reader->line = 1;
  } else if (g_str_equal(name, "style")) {
    g_free(reader->style);
    reader->style = g_strdup(title);
  } else if (g_str_equal(name, "table-properties") && reader->style &&
             g_strcmp0(xml_attribute(attributes, "display"), "false") == 0) {
    g_hash_table_add(reader->hidden_styles, g_steal_pointer(&reader->style));
  }
}

/* What a number shows after its last digit may be its unit, and zeros before it belong to an id. */
static const char *show_number(const Reader *reader, Text *room, Stored *stored) {
  const char *shown = reader->shown->str, *after = sale_unit_after_figure(shown);
  if (*shown == '0' && !shown[strspn(shown, "0123456789")] && shown[1])
    return shown;
  after += *after == '/' ? strspn(after, "/0123456789") : 0;
  Style style =
      g_str_equal(reader->type.s, "percentage") ? style_of_code("0%") : style_of_unit(after);
  *stored = style_show(&style, g_ascii_strtod(reader->value.s, NULL), false, room);
  return room->s;
}

static const char *show_cell(const Reader *reader, Text *room, Stored *stored) {
  const char *type = reader->type.s, *shown = reader->shown->str;
  if (reader->has_formula &&
      ((!*type && reader->paragraphs == 0) || *shown == '#' || g_str_has_prefix(shown, "Err:"))) {
    *stored = STORED_ERROR;
    return *shown ? shown : "=";
  }
  if (*reader->value.s && words_rank("float|percentage|currency", type) >= 0)
    return show_number(reader, room, stored);
  if (*reader->value.s && g_str_equal(type, "date")) {
    *room = text_of("%.10s", reader->value.s);
    *stored = STORED_DATE;
    return room->s;
  }
  return *reader->value.s && g_str_equal(type, "boolean") ? reader->value.s : shown;
}

static void close_cell(Reader *reader) {
  Text room;
  Stored stored = STORED_TEXT;
  const char *text = show_cell(reader, &room, &stored);
  for (int line = reader->line;
       *text && line < reader->line + reader->rows && filling_has_room(&reader->filling); line++)
    for (int column = reader->column; column < reader->column + reader->columns; column++) {
      filling_put(&reader->filling, line, column, text, stored);
      filling_merge(&reader->filling, column, line, line + reader->span - 1);
    }
  reader->column = MIN(reader->column + reader->columns, MOST_COLUMNS);
  reader->in_cell = false;
}

static bool close_element(void *data, const char *name, const char *text G_GNUC_UNUSED) {
  Reader *reader = data;
  if (reader->unread)
    reader->unread--;
  else if (reader->in_cell && words_rank("table-cell|covered-table-cell", name) >= 0)
    close_cell(reader);
  else if (g_str_equal(name, "table-row"))
    reader->line = MIN(reader->line + reader->rows, LAST_LINE);
  return filling_goes_on(&reader->filling);
}

const char *ods_load(Workbook *book, const char *text) {
  g_autoptr(GHashTable) hidden = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) shown = g_string_new(NULL);
  Reader reader = {filling_start(book), hidden, .shown = shown};
  Visitor visitor = {open_element, close_element, add_text, &reader};
  const char *fault = book->package ? package_visit(book->package, "content.xml", &visitor)
                                    : xml_visit_text(text, &visitor);
  filling_clear(&reader.filling);
  g_free(reader.style);
  return fault;
}
