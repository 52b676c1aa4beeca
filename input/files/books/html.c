#include "input/files/books/html.h"

#include <libxml/HTMLparser.h>
#include <string.h>

#include "input/files/books/filling.h"

/* Pages leave tags open. */
enum { MOST_NESTING = 250, CHUNK = 1 << 16 };

typedef struct {
  Filling filling;
  int depth, unread; /* the second is the depth of a script or a style that it is in, or 0 */
  int line, column;
  int spanned[MOST_COLUMNS + 1]; /* the last line that a cell from above takes */
  /* The cell in hand. */
  bool in_cell;
  int across;
  Text number; /* that Excel notes beside what it shows; or empty */
  GString *shown;
  const char *fault;
} Reader;

static void add_text(void *data, const xmlChar *text, int length) {
  Reader *reader = data;
  GString *shown = reader->shown;
  for (int at = 0; reader->in_cell && !reader->unread && at < length &&
                   (shown->len <= LONGEST_CELL || (text[at] & 0xC0) == 0x80);
       at++)
    if (!g_ascii_isspace(text[at]) || (shown->len > 0 && shown->str[shown->len - 1] != ' '))
      g_string_append_c(shown, g_ascii_isspace(text[at]) ? ' ' : (char)text[at]);
}

static void end_cell(Reader *reader) {
  if (!reader->in_cell)
    return;
  g_autofree char *text = g_utf8_make_valid(reader->shown->str, -1);
  /* What is shown may be rounded; but only it tells of a unit, a date or a share. */
  if (*reader->number.s && !text[strspn(text, "0123456789., ")] && strspn(text, "0") == 0 &&
      strchr(text, '.') == strrchr(text, '.'))
    filling_put_number(&reader->filling, reader->line, reader->column,
                       g_ascii_strtod(reader->number.s, NULL), &(Style){0});
  else
    filling_put(&reader->filling, reader->line, reader->column, text, STORED_TEXT);
  reader->column = MIN(reader->column + reader->across, MOST_COLUMNS);
  reader->in_cell = false;
}

static void start_cell(Reader *reader, const char **attributes) {
  while (reader->column < MOST_COLUMNS && reader->spanned[reader->column] >= reader->line)
    reader->column++;
  const char *number = xml_attribute(attributes, "num");
  int bottom = reader->line + MAX(1, xml_count(attributes, "rowspan", LAST_LINE, 1)) - 1;
  reader->across = MAX(1, xml_count(attributes, "colspan", MOST_COLUMNS, 1));
  for (int column = reader->column; column < MIN(reader->column + reader->across, MOST_COLUMNS);
       column++)
    reader->spanned[column] = bottom;
  filling_merge(&reader->filling, reader->column, reader->line, bottom);
  g_strlcpy(reader->number.s, number ? number : "", sizeof reader->number.s);
  g_string_truncate(reader->shown, 0);
  reader->in_cell = true;
}

static void open_element(void *data, const xmlChar *tag, const xmlChar **given) {
  Reader *reader = data;
  const char *name = (const char *)tag,
             **attributes = given ? (const char **)given : (const char *[]){NULL};
  if (++reader->depth > MOST_NESTING)
    reader->fault = "has HTML with over 250 levels of nesting";
  if (!reader->unread && words_rank("script|style", name) >= 0)
    reader->unread = reader->depth;
  if (words_rank("table|tr|td|th", name) >= 0)
    end_cell(reader);
  if (g_str_equal(name, "table"))
    memset(reader->spanned, 0, sizeof reader->spanned);
  if (g_str_equal(name, "tr") || (reader->line == 0 && words_rank("td|th", name) >= 0)) {
    reader->line = MIN(reader->line + 1, LAST_LINE);
    reader->column = 0;
    const char *style = xml_attribute(attributes, "style");
    if (style && g_regex_match_simple("display: *none", style, 0, 0))
      filling_hide(&reader->filling, reader->line);
  }
  if (words_rank("td|th", name) >= 0)
    start_cell(reader, attributes);
  else if (words_rank("br|p|div", name) >= 0)
    add_text(reader, (const xmlChar *)" ", 1);
}

static void close_element(void *data, const xmlChar *tag) {
  Reader *reader = data;
  reader->unread = reader->depth-- == reader->unread ? 0 : reader->unread;
  if (words_rank("table|tr|td|th", (const char *)tag) >= 0)
    end_cell(reader);
}

static void *start_library(void *data) {
  xmlInitParser();
  return data;
}

const char *html_load(Workbook *book, const char *text) {
  static GOnce once = G_ONCE_INIT;
  g_once(&once, start_library, NULL);
  g_autoptr(GString) shown = g_string_new(NULL);
  Reader reader = {filling_start(book), .shown = shown};
  filling_open(&reader.filling, "1", false);
  htmlSAXHandler handler = {.startElement = open_element,
                            .endElement = close_element,
                            .characters = add_text,
                            .ignorableWhitespace = add_text};
  htmlParserCtxt *parser =
      htmlCreatePushParserCtxt(&handler, &reader, NULL, 0, NULL, XML_CHAR_ENCODING_UTF8);
  if (parser)
    htmlCtxtUseOptions(parser, HTML_PARSE_RECOVER | HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC |
                                   HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING);
  reader.fault = parser ? NULL : XML_NO_MEMORY;
  for (size_t length = 1; length > 0 && !reader.fault && filling_has_room(&reader.filling);
       text += length) {
    length = strnlen(text, CHUNK);
    htmlParseChunk(parser, text, (int)length, length == 0);
  }
  end_cell(&reader);
  htmlFreeParserCtxt(parser);
  filling_clear(&reader.filling);
  return reader.fault;
}
