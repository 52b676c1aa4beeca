#include "input/cells/dates.h"

#include <glib.h>
#include <string.h>

const char *const DATE_ORDER_NAMES[] = {NULL, "dmy", "mdy", "ymd"};

const char *date_order_parse(const char *text, DateOrder *order) {
  g_autofree char *key = words_key(text);
  int rank = words_rank("dmy|mdy|ymd|dayfirst|monthfirst|yearfirst", key);
  if (rank < 0)
    return "is not known; choose dmy (day first), mdy (month first) or ymd";
  *order = (DateOrder)(DATES_DMY + rank % 3);
  return NULL;
}

/* A word that is the start of the names of one month alone, from three letters on. Else 0. */
static int month_named(const char *key) {
  static const char *const months[] = {
      "|january|januar|janner|janvier|enero|gennaio|janeiro|sijecanj|sijecnja",
      "|february|februar|fevrier|febrero|febbraio|fevereiro|veljaca|veljace",
      "|march|marz|maerz|mrz|mars|marzo|marco|ozujak|ozujka",
      "|april|avril|abril|aprile|travanj|travnja",
      "|may|mai|mayo|maggio|maio|svibanj|svibnja",
      "|june|juni|juin|junio|giugno|junho|lipanj|lipnja",
      "|july|juli|juillet|julio|luglio|julho|srpanj|srpnja",
      "|august|aout|agosto|kolovoz|kolovoza",
      "|september|septembre|septiembre|settembre|setembro|rujan|rujna",
      "|october|oktober|octobre|octubre|ottobre|outubro|listopad|listopada",
      "|november|novembre|noviembre|novembro|studeni|studenoga",
      "|december|dezember|decembre|diciembre|dicembre|dezembro|prosinac|prosinca"};
  g_autofree char *start = g_strconcat("|", key, NULL);
  int found = 0;
  for (int month = 1; month <= 12 && strlen(key) >= 3; month++)
    if (strstr(months[month - 1], start))
      found = found ? -1 : month;
  return MAX(found, 0);
}

/* Weekdays, the ends of ordinals, and the little words between a date's parts. */
static bool is_noise(const char *key) {
  return words_rank("st|nd|rd|th|er|o|of|de|del|le|den|g|t|at|um|mon|tue|tues|wed|thu|thur|thurs|"
                    "fri|sat|sun|monday|tuesday|wednesday|thursday|friday|saturday|sunday|mo|di|mi|"
                    "do|fr|sa|so|montag|dienstag|mittwoch|donnerstag|freitag|samstag|sonntag|lundi|"
                    "mardi|mercredi|jeudi|vendredi|samedi|dimanche|lunes|martes|miercoles|jueves|"
                    "viernes|sabado|domingo|lunedi|martedi|mercoledi|giovedi|venerdi|sabato|"
                    "domenica|segunda|terca|quarta|quinta|sexta|feira|ponedjeljak|utorak|srijeda|"
                    "cetvrtak|petak|subota|nedjelja",
                    key) >= 0;
}

typedef struct {
  int numbers[3], digits[3], n;
  int month; /* by its name, or 0 */
  bool dotted;
} Parts;

static bool take_word(const char **at, Parts *parts) {
  const char *start = *at;
  while (g_unichar_isalpha(g_utf8_get_char(*at)) || g_unichar_ismark(g_utf8_get_char(*at)))
    *at = g_utf8_next_char(*at);
  g_autofree char *word = g_strndup(start, (size_t)(*at - start));
  g_autofree char *key = words_key(word);
  if (is_noise(key))
    return true;
  bool first = parts->month == 0;
  parts->month = month_named(key);
  return first && parts->month > 0;
}

static bool split_date(const char *at, Parts *parts) {
  while (*at) {
    size_t digits = strspn(at, "0123456789");
    if (digits > 0 && digits <= 2 && at[digits] == ':')
      return true; /* the time, and whatever follows it */
    if (digits > 8 || (digits > 0 && parts->n == 3))
      return false;
    if (digits > 0) {
      parts->digits[parts->n] = (int)digits;
      parts->numbers[parts->n++] = (int)g_ascii_strtoll(at, NULL, 10);
      at += digits;
      parts->dotted |= parts->n == 1 && *at == '.';
    } else if (!g_unichar_isalpha(g_utf8_get_char(at))) {
      at = g_utf8_next_char(at);
    } else if (!take_word(&at, parts)) {
      return false;
    }
  }
  return true;
}

static bool write_date(int year, int month, int day, Text *date) {
  year += year < 100 ? 2000 : 0;
  if (year < 1900 || year > 2999 || month < 1 || month > 12 || day < 1 || day > 31 ||
      !g_date_valid_dmy((GDateDay)day, (GDateMonth)month, (GDateYear)year))
    return false;
  *date = text_of("%04d-%02d-%02d", year, month, day);
  return true;
}

bool date_parse(const char *text, DateOrder order, Text *date) {
  Parts parts = {0};
  if (!g_utf8_validate(text, -1, NULL) || !split_date(text, &parts))
    return false;
  const int *n = parts.numbers;
  bool year_first = parts.digits[0] == 4 || (order == DATES_YMD && parts.digits[2] != 4);
  if (parts.month > 0)
    return parts.n == 2 && (parts.digits[0] == 4 ? write_date(n[0], parts.month, n[1], date)
                                                 : write_date(n[1], parts.month, n[0], date));
  if (parts.n == 1 && parts.digits[0] == 8)
    return write_date(n[0] / 10000, n[0] / 100 % 100, n[0] % 100, date);
  if (parts.n != 3)
    return false;
  if (year_first)
    return write_date(n[0], n[1], n[2], date);
  if (order == DATES_MDY)
    return write_date(n[2], n[0], n[1], date);
  return (order == DATES_DMY || parts.dotted) && write_date(n[2], n[1], n[0], date);
}

bool date_of_serial(double serial, bool from_1904, Text *date) {
  /* From 1954 to 2119: a smaller number in a column of dates is a week or a count of days. */
  if (!(serial >= 20000 && serial < 80000))
    return false;
  GDate day;
  g_date_clear(&day, 1);
  if (from_1904)
    g_date_set_dmy(&day, 1, G_DATE_JANUARY, 1904);
  else
    g_date_set_dmy(&day, 30, G_DATE_DECEMBER, 1899);
  g_date_add_days(&day, (guint)(serial + 1e-7));
  return write_date(g_date_get_year(&day), (int)g_date_get_month(&day), g_date_get_day(&day), date);
}
