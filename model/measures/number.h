/* Exact decimal numbers and percentages, read and written without floating point or a locale.
 *
 * A parser returns NULL when all is well, or a static phrase that says what is wrong and how to
 * mend it, worded to follow the quoted text: `"12,5" is not a number; ...`. */
#pragma once

#include "model/words.h"

/* A share of a whole, in parts per thousand million. */
typedef int64_t Share;
#define SHARE_WHOLE INT64_C(1000000000)

#define MOST_PIECES INT64_C(1000000000)
#define MOST_MONEY 1e12
#define LEAST_AMOUNT 1e-12 /* above 0; a cost divided by less may be infinite */

/* The share by which a few sums and products of doubles may be off. */
#define ROUNDING_ERROR 1e-12

/* Reads a decimal and multiplies it by `scale`, to the nearest whole number. */
const char *number_parse_scaled(const char *text, int64_t scale, int64_t *value);

/* Reads a whole number from 0 to MOST_PIECES. */
const char *number_parse_count(const char *text, int64_t *count);

/* Reads a cost, a price or a time: a number from 0 to MOST_MONEY. */
const char *number_parse_amount(const char *text, double *amount);

/* Reads "10%" or a bare "10". A bare number between 0 and 1 is ambiguous, and refused. */
const char *share_parse(const char *text, Share *share);

/* `value / scale` with up to `decimals` decimals (at most 9), and no trailing zeros. */
Text number_text(int64_t value, int64_t scale, int decimals);

/* The fewest digits that number_parse_amount reads back exactly. */
Text number_exact_text(double amount);

/* "2.5%", exactly as share_parse reads it back. */
Text share_text(Share share);

/* `count` x `share`, rounded down or up in exact arithmetic. */
int64_t share_floor(int64_t count, Share share);
int64_t share_ceil(int64_t count, Share share);

/* For a numerator of 0 or more and a positive denominator. */
static inline int64_t divide_up(int64_t a, int64_t b) { return a / b + (a % b != 0); }

int64_t greatest_divisor(int64_t a, int64_t b);
