#include "model/length.h"

#include <glib.h>
#include <string.h>

const char *const UNIT_NAMES[] = {"mm", "cm", "m", "in", NULL};

Length unit_length(Unit unit) {
  static const Length lengths[] = {MILLIMETRE, 10 * MILLIMETRE, METRE, INCH};
  return lengths[unit];
}

Length unit_roll_length(Unit unit) { return unit == UNIT_IN ? FOOT : METRE; }

const char *unit_roll_name(Unit unit) { return unit == UNIT_IN ? "ft" : "m"; }

double unit_priced_area(Unit unit, double area) {
  return area / (unit == UNIT_IN ? 1000 * area_of(FOOT, FOOT) : area_of(METRE, METRE));
}

const char *length_parse(const char *text, Unit unit, Length *length) {
  Length value = 0;
  const char *fault = number_parse_scaled(text, unit_length(unit), &value);
  if (fault)
    return fault;
  if (value < 0)
    return "is below zero; a size cannot be negative";
  if (value > LONGEST_SIZE)
    return "is over 100 m; check the figure and --unit";
  *length = value;
  return NULL;
}

const char *length_parse_with_unit(const char *text, Length *length) {
  size_t digits = strspn(text, "0123456789. ");
  Length scale = strcmp(text + digits, "ft") == 0 ? FOOT : 0;
  for (int unit = 0; UNIT_NAMES[unit]; unit++)
    if (strcmp(text + digits, UNIT_NAMES[unit]) == 0)
      scale = unit_length(unit);
  g_autofree char *figure = g_strstrip(g_strndup(text, digits));
  if (scale == 0 || number_parse_scaled(figure, scale, length) || *length > LONGEST_ROLL)
    return "is not a length with its unit; write it like 300m or 1000ft";
  return NULL;
}

const char *size_parse(const char *text, Unit unit, Length *length, Length *width) {
  g_auto(GStrv) sides = g_regex_split_simple("\\s*(?:[xX*]|×)\\s*", text, G_REGEX_RAW, 0);
  if (g_strv_length(sides) != 2 || length_parse(sides[0], unit, length) ||
      length_parse(sides[1], unit, width) || *length == 0 || *width == 0)
    return "is not a size; write length x width, each above 0 and up to 100 m, like 2500x1250";
  return NULL;
}

double length_in(Length length, Unit unit) { return (double)length / (double)unit_length(unit); }

Text length_text(Length length, Unit unit) { return number_text(length, unit_length(unit), 6); }

Text size_text(Length length, Length width, Unit unit) {
  return text_of("%s x %s", length_text(length, unit).s, length_text(width, unit).s);
}
