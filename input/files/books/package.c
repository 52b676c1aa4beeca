#include "input/files/books/package.h"

#include <string.h>
#include <zip.h>

enum { MOST_UNPACKED = 200 << 20 };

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

typedef struct {
  zip_file_t *file;
  zip_uint64_t left; /* of what the zip file claims, which is all that will be read */
} Part;

/* libzip tells of a wrong checksum only when it is asked to read past the end. */
static gssize read_part(void *source, char *chunk, size_t room) {
  Part *part = source;
  zip_int64_t n = zip_fread(part->file, chunk, room);
  if (n < 0 || (zip_uint64_t)n > part->left)
    return -1;
  part->left -= (zip_uint64_t)n;
  return n;
}

static const char *why_unopened(zip_t *zip) {
  switch (zip_error_code_zip(zip_get_error(zip))) {
  case ZIP_ER_NOPASSWD:
  case ZIP_ER_ENCRNOTSUPP:
    return "has a password";
  case ZIP_ER_COMPNOTSUPP:
    return "is packed by a method that is not known";
  case ZIP_ER_MEMORY:
    return XML_NO_MEMORY;
  default:
    return XML_DAMAGED;
  }
}

const char *package_visit(Package *package, const char *part, const Visitor *visitor) {
  zip_stat_t facts;
  zip_int64_t index = locate(package, part);
  if (index < 0 || zip_stat_index(package->zip, (zip_uint64_t)index, 0, &facts) != 0 ||
      !(facts.valid & ZIP_STAT_SIZE))
    return XML_DAMAGED;
  if (facts.size > MOST_UNPACKED - package->unpacked)
    return TOO_LARGE;
  package->unpacked += facts.size;
  zip_file_t *file = zip_fopen_index(package->zip, (zip_uint64_t)index, 0);
  if (!file)
    return why_unopened(package->zip);
  const char *fault = xml_visit(read_part, &(Part){file, facts.size}, visitor);
  zip_fclose(file);
  return fault;
}
