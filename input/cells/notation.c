#include "input/cells/notation.h"

#include <glib.h>
#include <string.h>

#include "model/words.h"

static const char DIGITS[] = "0123456789";

static char ascii_for(gunichar c) {
  static const struct {
    const char *signs;
    char ascii;
  } likes[] = {{"’′‘", '\''}, {"”″“", '"'}, {"−–‐‑", '-'}, {"⁄∕", '/'}, {"×", 'x'}};
  for (size_t i = 0; i < G_N_ELEMENTS(likes) && c >= 0x80; i++)
    if (g_utf8_strchr(likes[i].signs, -1, c))
      return likes[i].ascii;
  return g_unichar_isspace(c) ? ' ' : 0;
}

static char *in_ascii(const char *text) {
  GString *out = g_string_new(NULL);
  for (const char *at = text; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at), parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH] = {c};
    /* The small digits of a fraction must not run on from the whole number. */
    if (g_unichar_type(c) == G_UNICODE_OTHER_NUMBER && at > text && g_ascii_isdigit(at[-1]))
      g_string_append_c(out, ' ');
    size_t n = c < 0x80 || ascii_for(c)
                   ? 1
                   : g_unichar_fully_decompose(c, TRUE, parts, G_N_ELEMENTS(parts));
    for (size_t i = 0; i < n; i++)
      g_string_append_unichar(out, ascii_for(parts[i]) ? (gunichar)ascii_for(parts[i]) : parts[i]);
  }
  return g_string_free(out, FALSE);
}

/* Whether a space or an apostrophe at `at` parts thousands, and not inches or a fraction. */
static bool is_gap_in_figure(const char *at) {
  return (*at == ' ' || *at == '\'') && strspn(at + 1, DIGITS) == 3 && at[4] != '/';
}

/* Thousands stand in threes, or in India in twos before the last three. */
static bool take_whole_part(const char **at, char decimal, GString *out) {
  size_t group = strspn(*at, DIGITS);
  bool may_group = group >= 1 && group <= 3 && **at != '0', grouped = false;
  for (;;) {
    g_string_append_len(out, *at, (gssize)group);
    *at += group;
    bool marked = (**at == '.' || **at == ',') && **at != decimal && g_ascii_isdigit((*at)[1]);
    if (!marked && !(may_group && is_gap_in_figure(*at)))
      return !grouped || group == 3;
    group = strspn(++*at, DIGITS);
    grouped = true;
    if (!may_group || group < 2 || group > 3)
      return false;
  }
}

static bool take_figure(const char **at, char decimal, GString *out) {
  size_t start = out->len;
  if (!take_whole_part(at, decimal, out))
    return false;
  if (**at == decimal && g_ascii_isdigit((*at)[1])) {
    size_t decimals = strspn(++*at, DIGITS);
    g_string_append_len(g_string_append_c(out, '.'), *at, (gssize)decimals);
    *at += decimals;
  }
  size_t sign = g_ascii_tolower(**at) == 'e' ? 1 + ((*at)[1] == '+' || (*at)[1] == '-') : 0;
  size_t exponent = sign ? strspn(*at + sign, DIGITS) : 0;
  if (exponent > 0 && exponent <= 2) {
    g_string_append_len(out, *at, (gssize)(sign + exponent));
    *at += sign + exponent;
    Text figure;
    g_ascii_formatd(figure.s, sizeof figure.s, "%.12f", g_ascii_strtod(out->str + start, NULL));
    g_string_append(g_string_truncate(out, start), figure.s);
  }
  return !((**at == '.' || **at == ',') && g_ascii_isdigit((*at)[1]));
}

char *notation_plain(const char *text, char decimal) {
  g_autofree char *ascii = g_strstrip(in_ascii(text));
  g_autoptr(GString) out = g_string_new(NULL);
  for (const char *at = ascii; *at;) {
    bool starts = g_ascii_isdigit(*at) || ((*at == '.' || *at == ',') && g_ascii_isdigit(at[1]));
    if (!starts)
      g_string_append_c(out, *at++);
    else if (!take_figure(&at, decimal, out))
      return NULL;
  }
  return g_string_free(g_steal_pointer(&out), FALSE);
}

static bool may_be_left_out(const char *words, size_t length, bool (*is_known)(const char *key)) {
  g_autofree char *text = g_strndup(words, length);
  g_autofree char *key = words_key(text);
  return !strpbrk(text, "-%()/") && (*key ? is_known(key) : true);
}

char *notation_strip(const char *plain, bool (*is_known)(const char *key)) {
  size_t start = strcspn(plain, "0123456789.-+");
  size_t length = plain[start] ? 1 + strspn(plain + start + 1, "0123456789.") : 0;
  const char *rest = plain + start + length;
  if (length == 0 || !may_be_left_out(plain, start, is_known) ||
      !may_be_left_out(rest, strlen(rest), is_known))
    return g_strdup(plain);
  return g_strndup(plain + start, length);
}

char *notation_from_sixteenths(const char *plain) {
  g_autoptr(GString) out = g_string_new(NULL);
  for (const char *at = plain; *at;) {
    size_t decimals = *at == '.' ? strspn(at + 1, DIGITS) : 0;
    if (decimals == 0) {
      g_string_append_c(out, *at++);
      continue;
    }
    /* A spreadsheet shows 45.10 as 45.1, and may add zeros. */
    int sixteenths = 10 * (at[1] - '0') + (decimals > 1 ? at[2] - '0' : 0);
    if (sixteenths > 15 || (decimals > 2 && strspn(at + 3, "0") < decimals - 2))
      return NULL;
    g_string_append_printf(out, "%s%d/16", at > plain && g_ascii_isdigit(at[-1]) ? " " : "",
                           sixteenths);
    at += 1 + decimals;
  }
  return g_string_free(g_steal_pointer(&out), FALSE);
}

char *notation_typed(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  if (strchr(valid, ':')) /* the commas of a table of tolerances part its rows */
    return g_steal_pointer(&valid);
  g_autofree char *with_point = notation_plain(valid, '.');
  char *plain = with_point ? NULL : notation_plain(valid, ',');
  if (with_point && !strchr(valid, ',') && !g_str_is_ascii(valid))
    plain = g_steal_pointer(&with_point);
  return plain ? plain : g_steal_pointer(&valid);
}
