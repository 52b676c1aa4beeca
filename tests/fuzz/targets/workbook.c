/* A workbook through to a job. The sections are options and then its XML parts, which are zipped
 * here, since no mutation of a zip file would get past its checksums. */
#include <zip.h>

#include "fuzz/fuzz.h"

static const char *const PARTS[] = {
    "xl/1.xml",      "xl/2.xml",        "xl/sharedStrings.xml",
    "xl/styles.xml", "xl/workbook.xml", "xl/_rels/workbook.xml.rels",
    "_rels/.rels"};

static GBytes *zip_parts(GBytes *const *parts) {
  zip_source_t *buffer = zip_source_buffer_create(NULL, 0, 0, NULL);
  zip_t *zip = zip_open_from_source(buffer, ZIP_TRUNCATE, NULL);
  zip_source_keep(buffer);
  for (size_t p = 0; p < G_N_ELEMENTS(PARTS); p++) {
    gsize size = 0;
    const void *data = g_bytes_get_data(parts[p], &size);
    if (size == 0 && p > 0)
      continue;
    zip_int64_t index = zip_file_add(zip, PARTS[p], zip_source_buffer(zip, data, size, 0), 0);
    g_assert_true(zip_set_file_compression(zip, (zip_uint64_t)index, ZIP_CM_STORE, 0) == 0);
  }
  zip_stat_t facts = {0};
  g_assert_true(zip_close(zip) == 0 && zip_source_stat(buffer, &facts) == 0 &&
                zip_source_open(buffer) == 0);
  void *bytes = g_malloc(facts.size);
  g_assert_true(zip_source_read(buffer, bytes, facts.size) == (zip_int64_t)facts.size);
  zip_source_close(buffer);
  zip_source_free(buffer);
  return g_bytes_new_take(bytes, facts.size);
}

bool fuzz_workbook(GBytes *input) {
  g_autoptr(GPtrArray) sections = fuzz_sections(input, 1 + G_N_ELEMENTS(PARTS));
  g_autoptr(GBytes) book = zip_parts((GBytes *const *)sections->pdata + 1);
  return fuzz_job(sections->pdata[0], book, NULL);
}
