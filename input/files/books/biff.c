#include "input/files/books/biff.h"

#include <string.h>

enum { HEADER = 4, CONTINUE = 0x3C };
/* Of a text's flags. */
enum { IS_UTF16 = 1, HAS_READING_AID = 4, HAS_RUNS = 8 };

static unsigned pair_at(const Biff *biff, size_t at) {
  return biff->stream[at] | (unsigned)biff->stream[at + 1] << 8;
}

bool biff_next(Biff *biff) {
  if (biff->damaged || biff->size - biff->end < HEADER)
    return false;
  size_t length = pair_at(biff, biff->end + 2);
  biff->type = pair_at(biff, biff->end);
  biff->start = biff->end;
  biff->at = biff->end + HEADER;
  biff->damaged = length > biff->size - biff->at;
  biff->end = biff->damaged ? biff->at : biff->at + length;
  return !biff->damaged;
}

/* Whether there is another byte, here or in a record that continues this one. */
static bool has_more(Biff *biff) {
  while (biff_left(biff) == 0 && !biff->damaged)
    biff->damaged =
        biff->size - biff->end < HEADER || pair_at(biff, biff->end) != CONTINUE || !biff_next(biff);
  return !biff->damaged;
}

guint32 biff_number(Biff *biff, int bytes) {
  guint32 number = 0;
  for (int b = 0; b < bytes && has_more(biff); b++)
    number |= (guint32)biff->stream[biff->at++] << 8 * b;
  return number;
}

void biff_skip(Biff *biff, size_t bytes) {
  for (size_t step = 0; bytes > 0 && has_more(biff); bytes -= step) {
    step = MIN(bytes, biff_left(biff));
    biff->at += step;
  }
}

static double double_of(guint32 low, guint32 high) {
  guint64 bits = (guint64)high << 32 | low;
  double value = 0;
  memcpy(&value, &bits, sizeof value);
  return value;
}

double biff_double(Biff *biff) {
  guint32 low = biff_number(biff, 4);
  return double_of(low, biff_number(biff, 4));
}

double biff_short_double(Biff *biff) {
  enum { IN_HUNDREDTHS = 1, IS_WHOLE = 2 };
  guint32 bits = biff_number(biff, 4);
  double value = bits & IS_WHOLE ? (double)(gint32)(bits & ~3U) / 4 : double_of(0, bits & ~3U);
  return bits & IN_HUNDREDTHS ? value / 100 : value;
}

/* Programs that write such files by hand put in whatever they have, which is UTF-8 by now. */
static char *narrow_text(Biff *biff, size_t length) {
  g_autofree char *bytes = g_malloc0(length + 1);
  for (size_t at = 0; at < length && !biff->damaged; at++)
    bytes[at] = (char)biff_number(biff, 1);
  char *text = g_utf8_validate(bytes, -1, NULL)
                   ? NULL
                   : g_convert(bytes, -1, "UTF-8", biff->page, NULL, NULL, NULL);
  return text ? text : g_utf8_make_valid(bytes, -1);
}

/* Where its letters run on into another record, that says anew how wide they are. */
char *biff_text(Biff *biff, int length_bytes) {
  size_t length = biff_number(biff, length_bytes);
  if (!biff->wide)
    return narrow_text(biff, length);
  guint32 flags = length > 0 || biff_left(biff) > 0 ? biff_number(biff, 1) : 0;
  size_t extra = flags & HAS_RUNS ? 4 * (size_t)biff_number(biff, 2) : 0;
  extra += flags & HAS_READING_AID ? biff_number(biff, 4) : 0;
  g_autofree gunichar2 *units = g_new0(gunichar2, length + 1);
  for (size_t at = 0; at < length && !biff->damaged; at++) {
    flags = biff_left(biff) == 0 ? biff_number(biff, 1) : flags;
    units[at] = (gunichar2)biff_number(biff, flags & IS_UTF16 ? 2 : 1);
  }
  biff_skip(biff, extra);
  char *text = g_utf16_to_utf8(units, -1, NULL, NULL, NULL);
  return text ? text : g_strdup("\uFFFD");
}
