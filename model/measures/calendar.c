#include "model/measures/calendar.h"

#include <glib.h>
#include <string.h>

static Text day_text(GDateTime *moment) {
  return text_of("%04d-%02d-%02d", g_date_time_get_year(moment), g_date_time_get_month(moment),
                 g_date_time_get_day_of_month(moment));
}

/* Noon of that day; or NULL. */
static GDateTime *day_of(const char *date) {
  return g_date_time_new_from_iso8601(text_of("%sT12:00:00Z", date).s, NULL);
}

Text date_today(void) {
  g_autoptr(GDateTime) now = g_date_time_new_now_local();
  return day_text(now);
}

Text date_of_moment(const char *moment) {
  g_autoptr(GDateTime) then = g_date_time_new_from_iso8601(moment, NULL);
  g_autoptr(GDateTime) local = then ? g_date_time_to_local(then) : NULL;
  return local ? day_text(local) : text_of("%.10s", moment);
}

Text date_after(const char *date, int days) {
  g_autoptr(GDateTime) day = day_of(date);
  g_autoptr(GDateTime) later = day ? g_date_time_add_days(day, days) : NULL;
  return later ? day_text(later) : text_of("%s", date);
}

int date_days_between(const char *first, const char *second) {
  g_autoptr(GDateTime) start = day_of(first);
  g_autoptr(GDateTime) end = day_of(second);
  return start && end ? (int)(g_date_time_difference(end, start) / G_TIME_SPAN_DAY) : 0;
}

Text date_week(const char *date) {
  g_autoptr(GDateTime) day = day_of(date);
  return day ? text_of("%04d-W%02d", g_date_time_get_week_numbering_year(day),
                       g_date_time_get_week_of_year(day))
             : text_of("%s", date);
}

bool date_of_week_end(const char *week, Text *date) {
  g_autofree char *upper = g_ascii_strup(week, -1);
  g_auto(GStrv) parts = g_strsplit(upper, strstr(upper, "-W") ? "-W" : "W", 2);
  guint64 year = 0, number = 0;
  if (g_strv_length(parts) != 2 ||
      !g_ascii_string_to_unsigned(parts[0], 10, 1900, 2998, &year, NULL) ||
      !g_ascii_string_to_unsigned(parts[1], 10, 1, 53, &number, NULL))
    return false;
  g_autoptr(GDateTime) fourth = g_date_time_new_utc((int)year, 1, 4, 12, 0, 0); /* in week 1 */
  g_autoptr(GDateTime) end =
      g_date_time_add_days(fourth, 7 * (int)number - g_date_time_get_day_of_week(fourth));
  if (g_date_time_get_week_of_year(end) != (int)number)
    return false;
  *date = day_text(end);
  return true;
}

Text local_time_text(const char *iso) {
  g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(iso, NULL);
  g_autoptr(GDateTime) local = time ? g_date_time_to_local(time) : NULL;
  g_autofree char *text = local ? g_date_time_format(local, "%Y-%m-%d %H:%M") : NULL;
  return text_of("%s", text ? text : "");
}
