/* Dates, weeks and a spreadsheet's serial days, one a line. */
#include "fuzz/fuzz.h"
#include "input/cells/cell.h"

/* Whatever is read is a real day, written so that it reads back the same. */
static bool check_date(bool read, const Text *date) {
  if (!read)
    return false;
  Text again = {{0}};
  g_assert_true(date_parse(date->s, DATES_UNSAID, &again));
  g_assert_cmpstr(again.s, ==, date->s);
  g_assert_cmpint(date_days_between(date->s, date_after(date->s, 7).s), ==, 7);
  return true;
}

static bool read_line(const char *line) {
  Text date;
  bool accepted = check_date(date_of_week_end(line, &date), &date);
  for (DateOrder order = DATES_UNSAID; order <= DATES_YMD; order++) {
    Convention convention = {
        .kind = CELL_DATE, .date_order = order, .from_1904 = order == DATES_MDY};
    accepted |= check_date(date_parse(line, order, &date), &date);
    if (g_utf8_validate(line, -1, NULL)) /* as every cell is; an option may be any bytes */
      accepted |= check_date(cell_date((Cell){line, STORED_TEXT}, &convention, &date), &date);
  }
  return accepted;
}

bool fuzz_dates(GBytes *input) {
  g_autofree char *text = fuzz_text(input);
  g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
  bool accepted = true;
  for (char **line = lines; *line; line++) {
    g_autofree char *alone = g_strdup(*line); /* so that a read past its end is seen */
    accepted &= !*alone || read_line(alone);
  }
  return accepted;
}
