#include "model/words.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

Text text_of(const char *format, ...) {
  Text text;
  va_list arguments;
  va_start(arguments, format);
  g_vsnprintf(text.s, sizeof text.s, format, arguments);
  va_end(arguments);
  return text;
}

Text words_count(int64_t count, const char *noun) {
  return text_of("%" PRId64 " %s%s", count, noun, count == 1 ? "" : "s");
}

static bool reorders_text(gunichar c) {
  return (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
}

/* XML may not hold these, nor will Cairo take them. */
static bool is_no_character(gunichar c) {
  return (c & 0xFFFE) == 0xFFFE || (c >= 0xFDD0 && c <= 0xFDEF);
}

static bool is_plain(const char *text) {
  while (*text >= ' ' && *text <= '~')
    text++;
  return !*text;
}

char *words_printable(const char *text) {
  if (is_plain(text))
    return g_strdup(text);
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  GString *out = g_string_new(NULL);
  for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (c == '\n' || c == '\r' || c == '\t' || c == 0x2028 || c == 0x2029)
      g_string_append_c(out, ' ');
    else if (g_unichar_iscntrl(c) || reorders_text(c) || is_no_character(c))
      g_string_append_printf(out, "<%02X>", c);
    else
      g_string_append_unichar(out, c);
  }
  return g_string_free(out, FALSE);
}

enum { LONGEST_WORD = 40 };

/* Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
static int slips_between(const char *a, int a_length, const char *b, int b_length) {
  int slips[LONGEST_WORD + 1][LONGEST_WORD + 1] = {{0}};
  for (int i = 0; i <= a_length; i++)
    for (int j = 0; j <= b_length; j++) {
      if (i == 0 || j == 0) {
        slips[i][j] = i + j;
        continue;
      }
      int change = slips[i - 1][j - 1] + (g_ascii_tolower(a[i - 1]) != g_ascii_tolower(b[j - 1]));
      int fewest = MIN(change, MIN(slips[i - 1][j], slips[i][j - 1]) + 1);
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        fewest = MIN(fewest, slips[i - 2][j - 2] + 1);
      slips[i][j] = fewest;
    }
  return slips[a_length][b_length];
}

const char *words_nearest(const char *typed, const char *const *known) {
  int length = (int)strnlen(typed, LONGEST_WORD);
  int fewest = length <= 4 ? 2 : 3;
  const char *nearest = NULL;
  for (; *known; known++) {
    int slips = slips_between(typed, length, *known, (int)strnlen(*known, LONGEST_WORD));
    if (length >= 3 && g_str_has_prefix(*known, typed))
      slips = MIN(slips, 1);
    if (slips < fewest) {
      fewest = slips;
      nearest = *known;
    }
  }
  return nearest;
}

static char *folded_apart(const char *text) {
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *folded = g_utf8_casefold(valid, -1);
  return g_utf8_normalize(folded, -1, G_NORMALIZE_NFKD);
}

char *words_key(const char *text) {
  g_autofree char *apart = g_str_is_ascii(text) ? g_ascii_strdown(text, -1) : folded_apart(text);
  GString *key = g_string_new(NULL);
  for (const char *at = apart; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    if (g_unichar_isalnum(c))
      g_string_append_unichar(key, c == 0x111 ? 'd' : c); /* đ has no accent to take off */
  }
  return g_string_free(key, FALSE);
}

int words_rank(const char *list, const char *word) {
  if (!strstr(list, word)) /* as most are not, and this is many times quicker */
    return -1;
  size_t length = strlen(word);
  for (int rank = 0; *list; rank++) {
    size_t entry = strcspn(list, "|");
    if (entry == length && strncmp(list, word, length) == 0)
      return rank;
    list += entry + (list[entry] == '|');
  }
  return -1;
}

bool words_parse_yes_no(const char *text, bool *yes) {
  static const char YES[] = "yes|y|true|t|1|on|x|✓|✔|ja|j|wahr|oui|vrai|si|sí|sì|s|verdadero|vero|"
                            "sim|verdadeiro|da|d|istina|točno";
  static const char NO[] = "no|n|false|f|0|off|nein|falsch|non|faux|falso|não|nao|ne|laž|netočno";
  g_autofree char *valid = g_utf8_make_valid(text, -1);
  g_autofree char *word = g_utf8_strdown(valid, -1);
  if (words_rank(YES, word) < 0 && words_rank(NO, word) < 0)
    return false;
  *yes = words_rank(YES, word) >= 0;
  return true;
}
