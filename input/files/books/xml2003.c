#include "input/files/books/xml2003.h"

#include <string.h>

#include "input/files/books/filling.h"

typedef struct {
  Filling filling;
  GHashTable *styles; /* from an id to its index in the workbook, from 1 */
  int line, column;
  /* The cell in hand. */
  int across, style;
  bool has_formula, in_data, in_comment;
  Text type; /* empty until it has data */
  GString *value;
} Reader;

static void open_style(Reader *reader, const char *name, const char **attributes) {
  GArray *styles = reader->filling.book->styles;
  const char *id = xml_attribute(attributes, "ID"), *code = xml_attribute(attributes, "Format");
  if (g_str_equal(name, "Style") && id) {
    g_array_append_val(styles, (Style){0});
    g_hash_table_insert(reader->styles, g_strdup(id), GUINT_TO_POINTER(styles->len));
  } else if (code && styles->len > 0 &&
             words_rank("Fixed|Currency|Euro Currency|Yes/No|General Number", code) < 0) {
    g_array_index(styles, Style, styles->len - 1) =
        style_of_code(g_str_equal(code, "Percent") ? "0%" : code);
  }
}

static void open_cell(Reader *reader, const char **attributes) {
  const char *style = xml_attribute(attributes, "StyleID");
  reader->column = xml_count(attributes, "Index", MOST_COLUMNS + 1, reader->column + 1) - 1;
  reader->across = xml_count(attributes, "MergeAcross", MOST_COLUMNS, 0);
  reader->style = style ? GPOINTER_TO_INT(g_hash_table_lookup(reader->styles, style)) : 0;
  reader->has_formula = xml_attribute(attributes, "Formula") != NULL;
  *reader->type.s = 0;
  g_string_truncate(reader->value, 0);
  filling_merge(&reader->filling, MAX(reader->column, 0), reader->line,
                reader->line + xml_count(attributes, "MergeDown", LAST_LINE, 0));
}

static void open_element(void *data, const char *name, const char **attributes) {
  Reader *reader = data;
  const char *title = xml_attribute(attributes, "Name"), *type = xml_attribute(attributes, "Type");
  reader->in_comment |= g_str_equal(name, "Comment");
  if (g_str_equal(name, "Cell")) {
    open_cell(reader, attributes);
  } else if (g_str_equal(name, "Data") && !reader->in_comment) {
    reader->in_data = true;
    g_strlcpy(reader->type.s, type ? type : "String", sizeof reader->type.s);
  } else if (g_str_equal(name, "Row")) {
    reader->line = xml_count(attributes, "Index", LAST_LINE, MIN(reader->line + 1, LAST_LINE));
    reader->column = 0;
    if (xml_flag(attributes, "Hidden"))
      filling_hide(&reader->filling, reader->line);
  } else if (g_str_equal(name, "Worksheet")) {
    filling_open(&reader->filling, title ? title : "Sheet", false);
    reader->line = 0;
  } else if (words_rank("Style|NumberFormat", name) >= 0) {
    open_style(reader, name, attributes);
  }
}

static void add_text(void *data, const char *text, int length) {
  Reader *reader = data;
  if (reader->in_data && reader->value->len <= LONGEST_CELL)
    g_string_append_len(reader->value, text, length);
}

static void close_cell(Reader *reader) {
  Filling *filling = &reader->filling;
  const Style *style = workbook_style(filling->book, (guint64)reader->style - 1);
  const char *type = reader->type.s, *text = reader->value->str;
  char *end = NULL;
  double number = g_ascii_strtod(text, &end);
  if (reader->has_formula && !*text && !g_str_equal(type, "String"))
    filling_put(filling, reader->line, reader->column, "=", STORED_ERROR);
  else if (g_str_equal(type, "Number") && *text && !*end)
    filling_put_number(filling, reader->line, reader->column, number, style);
  else if (g_str_equal(type, "DateTime") && g_str_is_ascii(text))
    filling_put(filling, reader->line, reader->column, text_of("%.10s", text).s, STORED_DATE);
  else
    filling_put(filling, reader->line, reader->column, style_show_text(style, text, &(Text){{0}}),
                g_str_equal(type, "Error") ? STORED_ERROR : STORED_TEXT);
  reader->column = MIN(reader->column + reader->across + 1, MOST_COLUMNS);
}

static bool close_element(void *data, const char *name, const char *text) {
  Reader *reader = data;
  reader->in_data &= !g_str_equal(name, "Data");
  reader->in_comment &= !g_str_equal(name, "Comment");
  if (g_str_equal(name, "Cell"))
    close_cell(reader);
  if (g_str_equal(name, "Visible") && reader->filling.sheet)
    reader->filling.sheet->hidden = strstr(text, "Hidden") != NULL;
  return filling_goes_on(&reader->filling);
}

const char *xml2003_load(Workbook *book, const char *text) {
  g_autoptr(GHashTable) styles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr(GString) value = g_string_new(NULL);
  Reader reader = {filling_start(book), styles, .value = value};
  const char *fault =
      xml_visit_text(text, &(Visitor){open_element, close_element, add_text, &reader});
  filling_clear(&reader.filling);
  return fault;
}
