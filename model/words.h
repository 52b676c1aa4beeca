/* Small helpers for the words that users type and read. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* A short text returned by value, to be used as `figure_text(x).s` within one expression. */
typedef struct {
  char s[192];
} Text;

Text text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* "1 sheet", "3 sheets". */
Text words_count(int64_t count, const char *noun);

/* A new copy that is safe on a terminal: valid UTF-8, with control characters made visible. */
char *words_printable(const char *text);

/* The entry of the NULL-ended `known` that `typed` is probably a slip for, or NULL. */
const char *words_nearest(const char *typed, const char *const *known);

/* A new string of the text's letters and digits alone, in lower case and without accents. */
char *words_key(const char *text);

/* Where `word` stands in a list like "one|two|three", from 0; or -1. */
int words_rank(const char *list, const char *word);

/* Reads yes or no in its usual spellings and languages. */
bool words_parse_yes_no(const char *text, bool *yes);
