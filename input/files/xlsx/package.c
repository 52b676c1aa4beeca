#include "input/files/xlsx/package.h"

#include <expat.h>
#include <string.h>
#include <zip.h>

#include "input/files/grid.h"

enum { MOST_UNPACKED = 200 << 20, MOST_NESTING = 100, LONGEST_TAG = 4 << 20, CHUNK = 1 << 16 };

static const char DAMAGED[] = "is damaged";
static const char NO_MEMORY[] = "takes more memory than there is";
static const char TOO_LARGE[] = "unpacks to over 200 MB";

struct Package {
  GBytes *bytes;
  zip_t *zip;
  zip_uint64_t unpacked;
};

Package *package_open(GBytes *bytes) {
  zip_source_t *source =
      zip_source_buffer_create(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), 0, NULL);
  zip_t *zip = source ? zip_open_from_source(source, ZIP_RDONLY, NULL) : NULL;
  if (!zip) {
    zip_source_free(source);
    return NULL;
  }
  Package *package = g_new(Package, 1);
  *package = (Package){g_bytes_ref(bytes), zip, 0};
  return package;
}

void package_free(Package *package) {
  zip_discard(package->zip);
  g_bytes_unref(package->bytes);
  g_free(package);
}

/* Case does not count in a part's name, but libzip has an index only for the exact one. */
static zip_int64_t locate(const Package *package, const char *part) {
  zip_int64_t index = zip_name_locate(package->zip, part, 0);
  return index >= 0 ? index : zip_name_locate(package->zip, part, ZIP_FL_NOCASE);
}

bool package_has(const Package *package, const char *part) { return locate(package, part) >= 0; }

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
  if (++walk->depth > MOST_NESTING)
    stop(walk, "has XML with over 100 levels of nesting");
  else if (walk->visitor->open && !walk->stopped)
    walk->visitor->open(walk->visitor->data, local_name(name), attributes);
}

static void close_element(void *data, const char *name) {
  Walk *walk = data;
  walk->depth--;
  if (walk->visitor->close && !walk->stopped &&
      !walk->visitor->close(walk->visitor->data, local_name(name), walk->text->str))
    stop(walk, NULL);
  g_string_truncate(walk->text, 0);
}

/* Keeps a little more than a cell may hold, so that the grid can refuse it. */
static void add_text(void *data, const char *text, int length) {
  Walk *walk = data;
  walk->unheard = 0;
  if (walk->text->len <= LONGEST_CELL)
    g_string_append_len(walk->text, text, length);
}

/* No workbook has a document type, and one could define entities without end. */
static void refuse_doctype(void *data, const char *name G_GNUC_UNUSED,
                           const char *system_id G_GNUC_UNUSED, const char *public_id G_GNUC_UNUSED,
                           int has_subset G_GNUC_UNUSED) {
  stop(data, DAMAGED);
}

/* `size` is what the zip file claims, which is all that will be read. libzip tells of a wrong
 * checksum only when it is asked to read past the end. */
static const char *walk_file(Walk *walk, zip_file_t *file, zip_uint64_t size) {
  char chunk[CHUNK];
  for (zip_int64_t n = 1; n > 0; size -= (zip_uint64_t)n) {
    n = zip_fread(file, chunk, sizeof chunk);
    if (n < 0 || (zip_uint64_t)n > size)
      return DAMAGED;
    walk->unheard += (size_t)n;
    if (XML_Parse(walk->parser, chunk, (int)n, n == 0) != XML_STATUS_OK)
      return walk->stopped                                           ? walk->fault
             : XML_GetErrorCode(walk->parser) == XML_ERROR_NO_MEMORY ? NO_MEMORY
                                                                     : DAMAGED;
    if (walk->unheard > LONGEST_TAG)
      return "has an XML tag of over 4 MB";
  }
  return NULL;
}

static const char *why_unopened(zip_t *zip) {
  switch (zip_error_code_zip(zip_get_error(zip))) {
  case ZIP_ER_NOPASSWD:
  case ZIP_ER_ENCRNOTSUPP:
    return "has a password";
  case ZIP_ER_COMPNOTSUPP:
    return "is packed by a method that is not known";
  case ZIP_ER_MEMORY:
    return NO_MEMORY;
  default:
    return DAMAGED;
  }
}

const char *package_visit(Package *package, const char *part, const Visitor *visitor) {
  zip_stat_t facts;
  zip_int64_t index = locate(package, part);
  if (index < 0 || zip_stat_index(package->zip, (zip_uint64_t)index, 0, &facts) != 0 ||
      !(facts.valid & ZIP_STAT_SIZE))
    return DAMAGED;
  if (facts.size > MOST_UNPACKED - package->unpacked)
    return TOO_LARGE;
  package->unpacked += facts.size;
  zip_file_t *file = zip_fopen_index(package->zip, (zip_uint64_t)index, 0);
  if (!file)
    return why_unopened(package->zip);
  g_autoptr(GString) text = g_string_new(NULL);
  Walk walk = {.visitor = visitor, .parser = XML_ParserCreate(NULL), .text = text};
  if (!walk.parser) {
    zip_fclose(file);
    return NO_MEMORY;
  }
  XML_SetUserData(walk.parser, &walk);
  XML_SetElementHandler(walk.parser, open_element, close_element);
  XML_SetCharacterDataHandler(walk.parser, add_text);
  XML_SetStartDoctypeDeclHandler(walk.parser, refuse_doctype);
  const char *fault = walk_file(&walk, file, facts.size);
  XML_ParserFree(walk.parser);
  zip_fclose(file);
  return fault;
}
