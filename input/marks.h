/* What the words in a cell say of grain, of turning, and of whether a row counts. */
#pragma once

#include <stdbool.h>

typedef enum {
  GRAIN_UNKNOWN,
  GRAIN_NONE,
  GRAIN_ALONG, /* the length */
  GRAIN_ACROSS,
  GRAIN_LONG, /* along the longer side, whichever that is */
  GRAIN_SHORT,
} Grain;

typedef enum { MARK_UNKNOWN, MARK_NO, MARK_YES, MARK_IF_NO_GRAIN } Mark;

/* A letter like "s" or "t" is yes, unless its column has sides named `by_letters`. */
Grain marks_grain(const char *text, bool by_letters);
/* For a word that names an axis and leaves open which side lies on it: v, h, x, y, 1 or 2. Else 0.
 */
char marks_axis(const char *text);
/* The other of its pair. */
char marks_other_axis(char axis);

Mark marks_yes_no(const char *text);
/* Whether it lets a piece turn, in words that say so under any header. */
Mark marks_turning(const char *text);
/* The same for whether the row is to be cut, or its stock to be used. */
Mark marks_status(const char *text);
bool marks_is_tick(const char *text);
