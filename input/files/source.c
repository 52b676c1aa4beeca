#include "input/files/source.h"

#include <string.h>

#include "input/files/bytes.h"
#include "input/files/decode.h"

enum { MOST_MEGABYTES = 64 };

static bool has_at(GBytes *bytes, size_t offset, const char *mark) {
  return g_bytes_get_size(bytes) >= offset + strlen(mark) &&
         memcmp((const char *)g_bytes_get_data(bytes, NULL) + offset, mark, strlen(mark)) == 0;
}

/* What to do with a format that is not read; or NULL. */
static const char *refusal(const char *name, GBytes *bytes) {
  g_autofree char *lower = g_ascii_strdown(name, -1);
  bool zip = has_at(bytes, 0, "PK\3\4");
  if (g_str_has_suffix(lower, ".ods") ||
      (zip && has_at(bytes, 30, "mimetypeapplication/vnd.oasis.opendocument")))
    return "OpenDocument (.ods) files are not read; in LibreOffice choose File, Save As, and the "
           "type \"Excel 2007-365 (.xlsx)\" or \"Text CSV\"";
  if (has_at(bytes, 0, "\xD0\xCF\x11\xE0") && g_str_has_suffix(lower, ".xlsx"))
    return "the workbook has a password, or is an old .xls file; in Excel take the password off, "
           "and choose File, Save As, \"Excel Workbook (.xlsx)\"";
  if (has_at(bytes, 0, "\xD0\xCF\x11\xE0") || (!zip && g_str_has_suffix(lower, ".xls")))
    return "old Excel (.xls) files are not read; in Excel choose File, Save As, and the type "
           "\"Excel Workbook (.xlsx)\" or \"CSV UTF-8\"";
  return has_at(bytes, 0, "%PDF") ? "a PDF holds no cells; export the table as CSV or .xlsx" : NULL;
}

static Source *source_of_bytes(const char *name, GBytes *bytes, Reading *reading) {
  g_autoptr(Source) source = g_new0(Source, 1);
  source->name = g_strdup(name);
  if (refusal(name, bytes))
    messages_add(reading->faults, "%s: %s", name, refusal(name, bytes));
  else if (has_at(bytes, 0, "PK\3\4"))
    source->book = workbook_open(name, bytes, reading->faults);
  else
    source->text = decode_text(name, bytes, reading, &source->encoding);
  return source->book || source->text ? g_steal_pointer(&source) : NULL;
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
  g_clear_pointer(&source->book, workbook_free);
  g_clear_pointer(&source->grid, grid_free);
  g_free(source->name);
  g_free(source->text);
  g_free(source->encoding);
  g_free(source);
}
