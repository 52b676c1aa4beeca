#include "model/measures/number.h"

#include <glib.h>
#include <inttypes.h>
#include <string.h>

__extension__ typedef __int128 Wide;

static const char NOT_A_NUMBER[] =
    "is not a number; write digits alone, with a point for decimals, such as 1250.5";
static const char TOO_LARGE[] = "is too large; check the figure and its unit";

/* Digits with an optional sign and point, as the fraction `digits / divisor`. */
static const char *parse_decimal(const char *text, Wide *digits, Wide *divisor) {
  bool negative = *text == '-', point = false, any = false;
  *digits = 0;
  *divisor = 1;
  for (text += negative || *text == '+'; *text; text++) {
    if (*text == '.' && !point) {
      point = true;
    } else if (!g_ascii_isdigit(*text)) {
      return NOT_A_NUMBER;
    } else if (!point || *divisor < INT64_C(1000000000000)) {
      any = true;
      *digits = *digits * 10 + (*text - '0');
      *divisor *= point ? 10 : 1;
      if (*digits / *divisor > INT64_C(10000000000000))
        return TOO_LARGE;
    }
  }
  *digits = negative ? -*digits : *digits;
  return any ? NULL : NOT_A_NUMBER;
}

const char *number_parse_scaled(const char *text, int64_t scale, int64_t *value) {
  Wide digits = 0, divisor = 1;
  const char *fault = parse_decimal(text, &digits, &divisor);
  if (fault)
    return fault;
  Wide size = ((digits < 0 ? -digits : digits) * scale + divisor / 2) / divisor;
  if (size > INT64_MAX / 4)
    return TOO_LARGE;
  *value = (int64_t)(digits < 0 ? -size : size);
  return NULL;
}

const char *number_parse_count(const char *text, int64_t *count) {
  Wide digits = 0, divisor = 1;
  const char *fault = parse_decimal(text, &digits, &divisor);
  if (fault)
    return fault == TOO_LARGE ? fault : "is not a number; write a whole number, such as 250";
  if (digits < 0)
    return "is below zero; write a whole number of 0 or more";
  if (divisor == 1000 && digits > 0)
    return "could have a thousands mark or decimals; write it with digits alone, such as 1000";
  if (digits % divisor != 0)
    return "is not a whole number; round it";
  if (digits / divisor > MOST_PIECES)
    return "is too large; the most is 1000000000";
  *count = (int64_t)(digits / divisor);
  return NULL;
}

const char *number_parse_amount(const char *text, double *amount) {
  char *end = NULL;
  double value = g_ascii_strtod(text, &end);
  if (end == text || *end || text[strspn(text, "0123456789.+-eE")])
    return NOT_A_NUMBER;
  if (value < 0)
    return "is below zero; write 0 or more";
  if (value > MOST_MONEY)
    return TOO_LARGE;
  *amount = value + 0.0; /* "-0" is 0 */
  return NULL;
}

const char *share_parse(const char *text, Share *share) {
  bool marked = g_str_has_suffix(text, "%");
  g_autofree char *figure = g_strchomp(g_strndup(text, strlen(text) - marked));
  Share value = 0;
  if (number_parse_scaled(figure, SHARE_WHOLE / 100, &value))
    return "is not a percentage; write it like 10%";
  if (value < 0)
    return "is below zero; write a percentage like 10%";
  if (!marked && value > 0 && value < SHARE_WHOLE / 100)
    return "could be a fraction or a percentage; write it with a % sign, as 10% or 0.1%";
  if (value > 100 * SHARE_WHOLE)
    return "is too large; the most is 10000%";
  *share = value;
  return NULL;
}

Text number_text(int64_t value, int64_t scale, int decimals) {
  int64_t power = 1;
  for (int i = 0; i < decimals; i++)
    power *= 10;
  Wide size = ((Wide)ABS(value) * power + scale / 2) / scale;
  int64_t fraction = (int64_t)(size % power);
  while (decimals > 0 && fraction % 10 == 0) {
    fraction /= 10;
    decimals--;
  }
  return text_of("%s%" PRId64 "%s%.*" PRId64, value < 0 && size > 0 ? "-" : "",
                 (int64_t)(size / power), decimals ? "." : "", decimals, fraction);
}

Text number_exact_text(double amount) {
  Text text;
  g_ascii_formatd(text.s, sizeof text.s, "%.15g", amount);
  if (g_ascii_strtod(text.s, NULL) != amount)
    g_ascii_dtostr(text.s, sizeof text.s, amount);
  return text;
}

Text share_text(Share share) { return text_of("%s%%", number_text(share, SHARE_WHOLE / 100, 7).s); }

int64_t share_floor(int64_t count, Share share) {
  return (int64_t)((Wide)count * share / SHARE_WHOLE);
}

int64_t share_ceil(int64_t count, Share share) {
  return (int64_t)(((Wide)count * share + SHARE_WHOLE - 1) / SHARE_WHOLE);
}

int64_t greatest_divisor(int64_t a, int64_t b) {
  while (b != 0) {
    int64_t rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}
