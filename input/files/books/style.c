#include "input/files/books/style.h"

#include <math.h>
#include <string.h>

#include "input/cells/dates.h"
#include "input/sale_units.h"
#include "model/measures/calendar.h"
#include "model/measures/length.h"

/* Sets `unit` if the literal names one, with or without brackets. */
static bool take_unit(const char *literal, char *unit, size_t room) {
  g_autofree char *bare = g_strstrip(g_strdelimit(g_strdup(literal), "()[]=:", ' '));
  const char *word = g_str_has_prefix(bare, "\u00A0") ? bare + strlen("\u00A0") : bare;
  word += g_str_has_prefix(word, "in ") ? strlen("in ") : 0;
  bool known = length_of_unit_named(word) || sale_unit_converts(sale_unit_named(word)) ||
               sale_unit_is_foreign(word) || g_str_equal(word, "%");
  if (known && strlen(word) + 2 <= room)
    g_snprintf(unit, room, " %s", word);
  return *unit;
}

/* One section, as it is read. */
typedef struct {
  StyleSection section;
  GString *literals[2]; /* before its first placeholder, and after its last */
  bool split;           /* a unit stands between placeholders, as in feet and inches */
  bool figures, only_zeros, is_text;
} Parse;

static void note_placeholder(Parse *parse, char sign) {
  char unit[sizeof parse->section.unit] = "";
  parse->split |= take_unit(parse->literals[1]->str, unit, sizeof unit);
  parse->only_zeros &= sign == '0' && parse->literals[1]->len == 0;
  g_string_truncate(parse->literals[1], 0);
  parse->figures = true;
  parse->section.digits++;
  parse->section.thousands = 0;
}

/* A condition, a currency, elapsed time, or a colour or a locale, which mean nothing here. */
static void read_bracket(Parse *parse, const char *inside, size_t length) {
  size_t test = MIN(strspn(inside, "<>="), 2);
  if (test > 0) {
    memcpy(parse->section.test, inside, test);
    parse->section.limit = g_ascii_strtod(inside + test, NULL);
  } else if (*inside == '$' && length > 0) {
    g_string_append_len(parse->literals[parse->figures], inside + 1,
                        (gssize)MIN(length - 1, strcspn(inside + 1, "-]")));
  }
}

static size_t length_of_general(const char *at) {
  for (const char *const *word = (const char *[]){"General", "Standard", "G/", NULL}; *word; word++)
    if (g_ascii_strncasecmp(at, *word, strlen(*word)) == 0)
      return strlen(*word);
  return 0;
}

/* Reads what starts at `at`, and returns where the next starts. */
static const char *read_token(Parse *parse, const char *at) {
  GString *literal = parse->literals[parse->figures];
  if (*at == '"' || *at == '[') {
    size_t length = strcspn(at + 1, *at == '"' ? "\"" : "]");
    if (*at == '"')
      g_string_append_len(literal, at + 1, (gssize)length);
    else
      read_bracket(parse, at + 1, length);
    return at + 1 + length + (at[1 + length] != 0);
  }
  if (strchr("\\!_*", *at) && at[1]) { /* the next sign itself; or room, or a fill, of its width */
    const char *end = g_utf8_next_char(at + 1);
    g_string_append_len(literal, strchr("_*", *at) ? " " : at + 1,
                        strchr("_*", *at) ? 1 : end - at - 1);
    return end;
  }
  size_t general = length_of_general(at);
  bool exponent = g_ascii_tolower(*at) == 'e' && at[1] && strchr("+-", at[1]);
  if (general || exponent || strchr("0123456789#?@", *at) ||
      (strchr("./", *at) && literal->len == 0 && parse->figures))
    note_placeholder(parse, *at);
  else if (*at == ',')
    parse->section.thousands += parse->figures && literal->len == 0;
  else if (*at == '%')
    parse->section.stored = STORED_PERCENT;
  else if (strchr("dmyDMY", *at))
    parse->section.stored = STORED_DATE;
  else
    g_string_append_c(literal, *at);
  parse->is_text |= *at == '@';
  parse->only_zeros &= *at != ',';
  return at + MAX(general, 1 + (size_t)exponent);
}

static const char *read_section(const char *at, Style *style) {
  g_autoptr(GString) before = g_string_new(NULL);
  g_autoptr(GString) after = g_string_new(NULL);
  Parse parse = {{.stored = STORED_NUMBER}, {before, after}, .only_zeros = true};
  while (*at && *at != ';')
    at = read_token(&parse, at);
  StyleSection *section = &parse.section;
  if (parse.split)
    g_strlcpy(section->unit, " (split by its format)", sizeof section->unit);
  else if (parse.figures && !take_unit(after->str, section->unit, sizeof section->unit))
    take_unit(before->str, section->unit, sizeof section->unit);
  section->digits =
      parse.only_zeros && before->len + after->len == 0 ? MIN(section->digits, 30) : 0;
  if (parse.is_text)
    g_strlcpy(style->text_unit, section->unit, sizeof style->text_unit);
  if ((!parse.is_text || style->n_sections == 0) && style->n_sections < NUMBER_SECTIONS)
    style->sections[style->n_sections++] = *section;
  return at;
}

Style style_of_code(const char *code) {
  Style style = {0};
  for (const char *at = code; *at; at += *at == ';')
    at = read_section(at, &style);
  return style;
}

Style style_built_in(int64_t id) {
  bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return style_of_code(date ? "d" : id == 9 || id == 10 ? "0%" : "");
}

Style style_of_unit(const char *text) {
  Style style = {1, {{.stored = STORED_NUMBER}}, ""};
  take_unit(text, style.sections->unit, sizeof style.sections->unit);
  return style;
}

/* The sections for negative numbers and for zero say no more of the meaning than the first. */
static const StyleSection *section_for(const Style *style, double value) {
  static const StyleSection GENERAL = {.stored = STORED_NUMBER};
  for (const StyleSection *section = style->sections; section < style->sections + style->n_sections;
       section++)
    if (!*section->test || strchr(section->test, value < section->limit   ? '<'
                                                 : value > section->limit ? '>'
                                                                          : '='))
      return section;
  return &GENERAL;
}

/* Fifteen digits are all that a spreadsheet shows; the rest is the noise of binary fractions. */
static Text number_shown(double value, int digits) {
  Text text;
  int decimals = value == 0 ? 0 : CLAMP(14 - (int)floor(log10(fabs(value))), 0, 20);
  g_ascii_formatd(text.s, sizeof text.s, text_of("%%.%df", decimals).s, value);
  size_t length = strlen(text.s);
  while (decimals > 0 && text.s[length - 1] == '0')
    length--;
  length -= text.s[length - 1] == '.';
  text.s[length] = 0;
  int zeros = value >= 0 && !strchr(text.s, '.') ? MAX(0, digits - (int)length) : 0;
  return text_of("%.*s%s", zeros, "000000000000000000000000000000", text.s);
}

Stored style_show(const Style *style, double value, bool from_1904, Text *text) {
  const StyleSection *section = section_for(style, value);
  if (!(fabs(value) < 1e30)) {
    *text = text_of("#NUM!");
    return STORED_ERROR;
  }
  if (section->stored == STORED_DATE && date_of_serial(value, from_1904, text))
    return STORED_DATE;
  bool percent = section->stored == STORED_PERCENT;
  value *= percent ? 100 : *section->unit ? pow(1000, -section->thousands) : 1;
  *text = text_of("%s%s", number_shown(value, section->digits).s, percent ? "%" : section->unit);
  return percent ? STORED_PERCENT : STORED_NUMBER;
}

const char *style_show_text(const Style *style, const char *text, Text *room) {
  /* A figure that was typed as text is meant in the unit of the numbers around it. */
  const char *unit = *style->text_unit ? style->text_unit : style->sections[0].unit;
  g_autofree char *plain =
      *unit && strlen(text) <= 40 ? g_utf8_normalize(text, -1, G_NORMALIZE_NFKC) : NULL;
  if (!plain || !*plain || plain[strspn(plain, "0123456789.,/ ")])
    return text;
  *room = text_of("%s%s", text, unit);
  return room->s;
}
