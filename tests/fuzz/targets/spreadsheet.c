/* The formats that need no archive, through to a job: the records of an .xls file, HTML, Excel's
 * XML and flat OpenDocument. The sections are options and the file. */
#include "fuzz/fuzz.h"

bool fuzz_spreadsheet(GBytes *input) {
  g_autoptr(GPtrArray) sections = fuzz_sections(input, 2);
  return fuzz_job(sections->pdata[0], sections->pdata[1], NULL);
}
