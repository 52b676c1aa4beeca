#include "input/files/xlsx/package.h"

#include <expat.h>
#include <string.h>
#include <zip.h>

#include "input/files/grid.h"

enum { MOST_UNPACKED = 200 << 20, MOST_NESTING = 100, CHUNK = 1 << 16 };

static const char DAMAGED[] = "is damaged";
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

bool package_has(const Package *package, const char *part) {
  return zip_name_locate(package->zip, part, ZIP_FL_NOCASE) >= 0;
}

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
  bool enough; /* the visitor has ended the reading */
} Walk;

static void open_element(void *data, const char *name, const char **attributes) {
  Walk *walk = data;
  g_string_truncate(walk->text, 0);
  if (++walk->depth > MOST_NESTING)
    XML_StopParser(walk->parser, XML_FALSE);
  else if (walk->visitor->open && !walk->enough)
    walk->visitor->open(walk->visitor->data, local_name(name), attributes);
}

static void close_element(void *data, const char *name) {
  Walk *walk = data;
  walk->depth--;
  if (walk->visitor->close && !walk->enough)
    walk->enough = !walk->visitor->close(walk->visitor->data, local_name(name), walk->text->str);
  g_string_truncate(walk->text, 0);
}

/* Keeps a little more than a cell may hold, so that the grid can refuse it. */
static void add_text(void *data, const char *text, int length) {
  Walk *walk = data;
  if (walk->text->len <= LONGEST_CELL)
    g_string_append_len(walk->text, text, length);
}

/* No workbook has a document type, and one could define entities without end. */
static void refuse_doctype(void *data, const char *name G_GNUC_UNUSED,
                           const char *system_id G_GNUC_UNUSED, const char *public_id G_GNUC_UNUSED,
                           int has_subset G_GNUC_UNUSED) {
  XML_StopParser(((Walk *)data)->parser, XML_FALSE);
}

/* `size` is what the zip file claims, which is all that will be read. */
static bool walk_file(Walk *walk, zip_file_t *file, zip_uint64_t size) {
  char chunk[CHUNK];
  for (zip_int64_t n = 1; n > 0 && !walk->enough; size -= (zip_uint64_t)n) {
    n = zip_fread(file, chunk, sizeof chunk);
    if (n < 0 || (zip_uint64_t)n > size ||
        XML_Parse(walk->parser, chunk, (int)n, n == 0) != XML_STATUS_OK)
      return false;
  }
  return true;
}

const char *package_visit(Package *package, const char *part, const Visitor *visitor) {
  zip_stat_t facts;
  if (zip_stat(package->zip, part, ZIP_FL_NOCASE, &facts) != 0 || !(facts.valid & ZIP_STAT_SIZE))
    return DAMAGED;
  if (facts.size > MOST_UNPACKED - package->unpacked)
    return TOO_LARGE;
  package->unpacked += facts.size;
  zip_file_t *file = zip_fopen(package->zip, part, ZIP_FL_NOCASE);
  if (!file)
    return DAMAGED;
  g_autoptr(GString) text = g_string_new(NULL);
  Walk walk = {visitor, XML_ParserCreate(NULL), text, 0, false};
  XML_SetUserData(walk.parser, &walk);
  XML_SetElementHandler(walk.parser, open_element, close_element);
  XML_SetCharacterDataHandler(walk.parser, add_text);
  XML_SetStartDoctypeDeclHandler(walk.parser, refuse_doctype);
  bool good = walk_file(&walk, file, facts.size);
  XML_ParserFree(walk.parser);
  zip_fclose(file);
  return good ? NULL : DAMAGED;
}
