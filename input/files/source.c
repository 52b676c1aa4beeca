#include "input/files/source.h"

#include <string.h>

#include "input/files/books/html.h"
#include "input/files/books/ods.h"
#include "input/files/books/xls.h"
#include "input/files/books/xlsx.h"
#include "input/files/books/xml2003.h"
#include "input/files/bytes.h"
#include "input/files/decode.h"

enum { MOST_MEGABYTES = 64 };

static bool has_at(GBytes *bytes, size_t offset, const char *mark) {
  return g_bytes_get_size(bytes) >= offset + strlen(mark) &&
         memcmp((const char *)g_bytes_get_data(bytes, NULL) + offset, mark, strlen(mark)) == 0;
}

/* What to do with a format that is not read; or NULL. */
static const char *refusal(GBytes *bytes) {
  if (has_at(bytes, 0, "MIME-Version:"))
    return "a web archive (MHTML) is not read; open it in Excel, and save it as .xlsx or CSV";
  return has_at(bytes, 0, "%PDF") ? "a PDF holds no cells; export the table as CSV or .xlsx" : NULL;
}

static const char *load_zipped(Workbook *book, GBytes *bytes) {
  book->package = package_open(bytes);
  if (!book->package)
    return "is damaged or cut short";
  return package_has(book->package, "content.xml") ? ods_load(book, NULL) : xlsx_load(book);
}

typedef const char *(*MarkupLoader)(Workbook *book, const char *text);

/* NULL for text with separators. */
static MarkupLoader loader_of(const char *text) {
  enum { HEAD = 4096 };
  if (*text != '<')
    return NULL;
  if (g_strstr_len(text, HEAD, "urn:oasis:names:tc:opendocument"))
    return ods_load;
  if (g_strstr_len(text, HEAD, "urn:schemas-microsoft-com:office:spreadsheet") &&
      !g_strstr_len(text, HEAD, "<html"))
    return xml2003_load;
  return g_regex_match_simple("<table[\\s>]", text, G_REGEX_CASELESS, 0) ? html_load : NULL;
}

static Source *source_of_bytes(const char *name, GBytes *bytes, Reading *reading) {
  g_autoptr(Source) source = g_new0(Source, 1);
  source->name = g_strdup(name);
  if (refusal(bytes)) {
    messages_add(reading->faults, "%s: %s", name, refusal(bytes));
    return NULL;
  }
  bool zipped = has_at(bytes, 0, "PK\3\4"), binary = zipped || xls_suits(bytes);
  source->text = binary ? NULL : decode_text(name, bytes, reading, &source->encoding);
  const char *markup = source->text ? source->text + strspn(source->text, " \t\n") : "";
  MarkupLoader load = loader_of(markup);
  if (!binary && !load)
    return source->text ? g_steal_pointer(&source) : NULL;
  Workbook *book = source->book = workbook_empty();
  const char *fault = load     ? load(book, markup)
                      : zipped ? load_zipped(book, bytes)
                               : xls_load(book, bytes, reading->encoding);
  g_clear_pointer(&source->text, g_free);
  fault = fault ? fault : workbook_excess(book);
  fault = fault || book->sheets->len > 0 ? fault : "has no sheets";
  if (fault)
    workbook_fault(name, fault, reading->faults);
  return fault ? NULL : g_steal_pointer(&source);
}

Source *source_open(const char *path, Reading *reading) {
  if (reading->uploads) {
    GBytes *sent = g_hash_table_lookup(reading->uploads->files, path);
    if (!sent)
      messages_add(reading->faults, "%s: no file of that name was sent", path);
    return sent ? source_of_bytes(path, sent, reading) : NULL;
  }
  g_autoptr(GBytes) bytes = bytes_read(path, MOST_MEGABYTES, reading->faults);
  return bytes ? source_of_bytes(bytes_name(path), bytes, reading) : NULL;
}

void source_free(Source *source) {
  g_clear_pointer(&source->book, workbook_drop);
  g_clear_pointer(&source->grid, grid_free);
  g_free(source->name);
  g_free(source->text);
  g_free(source->encoding);
  g_free(source);
}
