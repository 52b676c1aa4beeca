#include "input/files/books/xml.h"

#include <expat.h>
#include <string.h>

#include "input/files/grid.h"

enum { MOST_NESTING = 100, LONGEST_TAG = 4 << 20, CHUNK = 1 << 16 };

const char XML_DAMAGED[] = "is damaged", XML_NO_MEMORY[] = "takes more memory than there is";

static const char *local_name(const char *name) {
  return strchr(name, ':') ? strchr(name, ':') + 1 : name;
}

const char *xml_attribute(const char **attributes, const char *name) {
  for (; *attributes; attributes += 2)
    if (strcmp(local_name(attributes[0]), name) == 0)
      return attributes[1];
  return NULL;
}

bool xml_flag(const char **attributes, const char *name) {
  const char *value = xml_attribute(attributes, name);
  return value && (strcmp(value, "1") == 0 || strcmp(value, "true") == 0);
}

typedef struct {
  const Visitor *visitor;
  XML_Parser parser;
  GString *text;
  int depth;
  int unseen;     /* the depth of the alternative that it is in, or 0 */
  size_t unheard; /* bytes since Expat last called: it keeps a whole tag in memory */
  const char *fault;
  bool stopped; /* Expat may still call after that */
} Walk;

/* `fault` is NULL where the visitor has had enough. */
static void stop(Walk *walk, const char *fault) {
  if (walk->stopped)
    return;
  walk->stopped = true;
  walk->fault = fault;
  XML_StopParser(walk->parser, XML_FALSE);
}

static void open_element(void *data, const char *name, const char **attributes) {
  Walk *walk = data;
  g_string_truncate(walk->text, 0);
  walk->unheard = 0;
  if (!walk->unseen && g_str_equal(local_name(name), "Choice"))
    walk->unseen = walk->depth + 1;
  if (++walk->depth > MOST_NESTING)
    stop(walk, "has XML with over 100 levels of nesting");
  else if (walk->visitor->open && !walk->stopped && !walk->unseen)
    walk->visitor->open(walk->visitor->data, local_name(name), attributes);
}

static void close_element(void *data, const char *name) {
  Walk *walk = data;
  if (walk->visitor->close && !walk->stopped && !walk->unseen &&
      !walk->visitor->close(walk->visitor->data, local_name(name), walk->text->str))
    stop(walk, NULL);
  walk->unseen = walk->depth-- == walk->unseen ? 0 : walk->unseen;
  g_string_truncate(walk->text, 0);
}

/* Keeps a little more than a cell may hold, so that the grid can refuse it. */
static void add_text(void *data, const char *text, int length) {
  Walk *walk = data;
  walk->unheard = 0;
  if (walk->visitor->text && !walk->stopped)
    walk->visitor->text(walk->visitor->data, text, length);
  if (walk->text->len <= LONGEST_CELL)
    g_string_append_len(walk->text, text, length);
}

/* No workbook has a document type, and one could define entities without end. */
static void refuse_doctype(void *data, const char *name G_GNUC_UNUSED,
                           const char *system_id G_GNUC_UNUSED, const char *public_id G_GNUC_UNUSED,
                           int has_subset G_GNUC_UNUSED) {
  stop(data, XML_DAMAGED);
}

static const char *walk_through(Walk *walk, XmlSource read, void *source) {
  char chunk[CHUNK];
  for (gssize n = 1; n > 0;) {
    n = read(source, chunk, sizeof chunk);
    if (n < 0)
      return XML_DAMAGED;
    walk->unheard += (size_t)n;
    if (XML_Parse(walk->parser, chunk, (int)n, n == 0) != XML_STATUS_OK)
      return walk->stopped                                           ? walk->fault
             : XML_GetErrorCode(walk->parser) == XML_ERROR_NO_MEMORY ? XML_NO_MEMORY
                                                                     : XML_DAMAGED;
    if (walk->unheard > LONGEST_TAG)
      return "has an XML tag of over 4 MB";
  }
  return NULL;
}

static const char *visit(XmlSource read, void *source, const char *encoding,
                         const Visitor *visitor) {
  g_autoptr(GString) text = g_string_new(NULL);
  Walk walk = {.visitor = visitor, .parser = XML_ParserCreate(encoding), .text = text};
  if (!walk.parser)
    return XML_NO_MEMORY;
  XML_SetUserData(walk.parser, &walk);
  XML_SetElementHandler(walk.parser, open_element, close_element);
  XML_SetCharacterDataHandler(walk.parser, add_text);
  XML_SetStartDoctypeDeclHandler(walk.parser, refuse_doctype);
  const char *fault = walk_through(&walk, read, source);
  XML_ParserFree(walk.parser);
  return fault;
}

const char *xml_visit(XmlSource read, void *source, const Visitor *visitor) {
  return visit(read, source, NULL, visitor);
}

static gssize read_text(void *source, char *chunk, size_t room) {
  const char **text = source;
  size_t length = strnlen(*text, room);
  memcpy(chunk, *text, length);
  *text += length;
  return (gssize)length;
}

const char *xml_visit_text(const char *text, const Visitor *visitor) {
  return visit(read_text, &text, "UTF-8", visitor);
}

int xml_count(const char **attributes, const char *name, int most, int otherwise) {
  const char *value = xml_attribute(attributes, name);
  return value && g_ascii_isdigit(*value)
             ? (int)MIN(g_ascii_strtoull(value, NULL, 10), (guint64)most)
             : otherwise;
}
