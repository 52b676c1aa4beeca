#include "input/files/decode.h"

#include <string.h>
#include <uchardet.h>

#include "input/files/scripts.h"
#include "input/vocabulary.h"

enum { SAMPLE_BYTES = 1 << 16, HEADER_BYTES = 2000, FEW_WORDS_BYTES = 4000 };

static const char *by_mark(const char *data, size_t size) {
  static const struct {
    const char *mark;
    size_t length;
    const char *encoding;
  } marks[] = {{"\xEF\xBB\xBF", 3, "UTF-8"},
               {"\xFF\xFE\0\0", 4, "UTF-32LE"},
               {"\0\0\xFE\xFF", 4, "UTF-32BE"},
               {"\xFF\xFE", 2, "UTF-16LE"},
               {"\xFE\xFF", 2, "UTF-16BE"}};
  for (size_t m = 0; m < G_N_ELEMENTS(marks); m++)
    if (size >= marks[m].length && memcmp(data, marks[m].mark, marks[m].length) == 0)
      return marks[m].encoding;
  return NULL;
}

/* A table is mostly digits and separators, which UTF-16 pads with a zero on one side. */
static const char *by_zeros(const char *data, size_t size) {
  size_t zeros[2] = {0, 0}, n = MIN(size, SAMPLE_BYTES);
  for (size_t at = 0; at < n; at++)
    zeros[at % 2] += data[at] == 0;
  if (MAX(zeros[0], zeros[1]) * 6 < n || MIN(zeros[0], zeros[1]) * 8 > MAX(zeros[0], zeros[1]))
    return NULL;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/* UTF-8 with a stray byte is still UTF-8: in any other encoding few pairs are valid by chance. */
static bool is_mostly_utf8(const char *data, size_t size) {
  size_t valid = 0, stray = 0;
  for (const char *at = data, *end = data; at < data + size; at = end + 1) {
    stray += !g_utf8_validate_len(at, (size_t)(data + size - at), &end);
    for (; at < end; at++)
      valid += (*at & 0xC0) == 0xC0;
  }
  return valid > 2 * stray && !memchr(data, 0, size);
}

/* Accented letters stand among plain ones, while other scripts come in runs of high bytes. */
static bool looks_latin(const char *data, size_t size) {
  size_t alone = 0, high = 0;
  for (size_t at = 0; at < size; at++)
    if (data[at] & 0x80) {
      high++;
      alone += !(at > 0 && data[at - 1] & 0x80) && !(at + 1 < size && data[at + 1] & 0x80);
    }
  return 2 * alone >= high;
}

/* uchardet sees only the words that are not ASCII: the figures around them would drown them. */
static Text by_statistics(const char *data, size_t size) {
  g_autoptr(GString) words = g_string_new(NULL);
  for (size_t start = 0, end = 0; start < size && words->len < SAMPLE_BYTES; start = ++end) {
    bool high = false;
    for (; end < size && !strchr(",;\t\r\n\"", data[end]); end++)
      high |= (data[end] & 0x80) != 0;
    if (high)
      g_string_append_c(g_string_append_len(words, data + start, (gssize)(end - start)), ' ');
  }
  uchardet_t detector = uchardet_new();
  uchardet_handle_data(detector, words->str, words->len);
  uchardet_data_end(detector);
  g_autofree char *guess = g_ascii_strdown(uchardet_get_charset(detector), -1);
  uchardet_delete(detector);
  /* A few words mislead it, and so do many that are all the same few. */
  double likeness = 0;
  const char *last =
      words->len > FEW_WORDS_BYTES ? strchr(words->str + FEW_WORDS_BYTES, ' ') : NULL;
  const char *page =
      scripts_guess(words->str, last ? (size_t)(last - words->str) : words->len, &likeness);
  bool is_at_a_loss = words_rank("|utf-8|windows-1250|windows-1252|iso-8859-1|iso-8859-2|iso-8859-"
                                 "3|iso-8859-9|iso-8859-15",
                                 guess) >= 0;
  if (likeness >= (is_at_a_loss ? 0.5 : 0.7))
    return text_of("%s", page);
  /* Files from offices are in the Windows code pages that extend these standards. */
  if (words_rank("iso-8859-2|windows-1250", guess) >= 0)
    return text_of("windows-1250");
  if (words_rank("iso-8859-9|iso-8859-3", guess) >= 0)
    return text_of("windows-1254");
  if (strcmp(guess, "shift_jis") == 0)
    return text_of("cp932");
  return text_of("%s", *guess && strcmp(guess, "utf-8") != 0 && !looks_latin(words->str, words->len)
                           ? guess
                           : "windows-1252");
}

static int count_known_headers(const char *text) {
  g_autofree char *start = g_utf8_make_valid(text, (gssize)strnlen(text, HEADER_BYTES));
  g_auto(GStrv) cells = g_strsplit_set(start, ",;\t|\r\n\"", -1);
  int known = 0;
  for (char **cell = cells; *cell; cell++)
    known += !g_str_is_ascii(*cell) &&
             heading_read(*cell, ROLE_ANY).match <=
                 (g_utf8_get_char(*cell) >= 0x400 ? MATCH_LOOSE : MATCH_SYNONYM);
  return known;
}

/* Whether all of it is text in that code page. */
static bool converts(const char *data, size_t size, const char *page) {
  GIConv converter = g_iconv_open("UTF-8", page);
  char chunk[SAMPLE_BYTES], *in = (char *)data;
  gsize left = size;
  for (gsize before = 0; left > 0 && left != before;) {
    before = left;
    g_iconv(converter, &in, &left, &(char *){chunk}, &(gsize){sizeof chunk});
  }
  g_iconv_close(converter);
  return left == 0;
}

/* A few accents are too little for statistics, so a page that makes more headers known wins. */
static Text guess_code_page(const char *data, size_t size) {
  Text likely = by_statistics(data, size), best = likely;
  const char *pages[] = {likely.s,    "windows-1252", "windows-1250", "cp850", "cp852",
                         "macintosh", "gbk",          "cp932",        "cp949", "windows-1251"};
  int most = -1;
  for (size_t p = 0; p < G_N_ELEMENTS(pages); p++) {
    g_autofree char *start = g_convert(data, (gssize)MIN(size, SAMPLE_BYTES), "UTF-8", pages[p],
                                       &(gsize){0}, NULL, NULL);
    int known = start ? count_known_headers(start) : -1;
    if (known > most && converts(data, size, pages[p])) {
      most = known;
      best = text_of("%s", pages[p]);
    }
  }
  return best;
}

/* Takes off a byte-order mark, and makes every line end "\n". */
static void tidy(char *text) {
  const char *at = text + (g_str_has_prefix(text, "\xEF\xBB\xBF") ? 3 : 0);
  if (at == text && !strchr(text, '\r'))
    return;
  for (; *at; at++)
    if (*at != '\r')
      *text++ = *at;
    else if (at[1] != '\n')
      *text++ = '\n';
  *text = 0;
}

static int line_of(const char *data, size_t offset) {
  int line = 1;
  for (size_t at = 0; at < offset; at++)
    line += data[at] == '\n';
  return line;
}

static void note_guess(const char *name, const char *text, const char *encoding, Messages *notes) {
  const char *first = text;
  while (*first && !(*first & 0x80))
    first++;
  const char *start = first;
  while (start > text && first - start < 20 && !strchr(",;\t|\n\"", start[-1]))
    start--;
  g_autofree char *sample = g_utf8_make_valid(start, (gssize)MIN(40, strcspn(start, ",;\t|\n\"")));
  messages_add(notes,
               "%s: read as %s, so line %d has \"%s\"; if that is garbled, name the right "
               "--encoding",
               name, encoding, line_of(text, (size_t)(first - text)), sample);
}

char *decode_text(const char *name, GBytes *bytes, Reading *reading, char **encoding) {
  gsize size = g_bytes_get_size(bytes), taken = 0, length = 0;
  const char *data = size > 0 ? g_bytes_get_data(bytes, NULL) : "";
  const char *known = by_mark(data, size) ? by_mark(data, size) : reading->encoding;
  if ((!known || strcmp(known, "UTF-8") == 0) && g_utf8_validate_len(data, size, NULL)) {
    char *text = g_strndup(data, size);
    tidy(text);
    if (encoding)
      *encoding = g_strdup("UTF-8");
    return text;
  }
  if (!known)
    known = is_mostly_utf8(data, size) ? "UTF-8" : by_zeros(data, size);
  if (!known && memchr(data, 0, size)) {
    messages_add(reading->faults,
                 "%s: this is neither text nor a workbook; save it as CSV or .xlsx", name);
    return NULL;
  }
  Text chosen = known ? text_of("%s", known) : guess_code_page(data, size);
  g_autofree char *converted =
      g_convert(data, (gssize)size, "UTF-8", chosen.s, &taken, &length, NULL);
  if (!converted || taken < size || !g_utf8_validate_len(converted, length, NULL)) {
    messages_add(
        reading->faults,
        "%s, line %d: this is not %s text; name its --encoding, or save it as \"CSV UTF-8\"", name,
        line_of(data, MIN(taken, size)), chosen.s);
    return NULL;
  }
  tidy(converted);
  if (!known)
    note_guess(name, converted, chosen.s, reading->notes);
  if (encoding)
    *encoding = g_strdup(chosen.s);
  return g_steal_pointer(&converted);
}
