/* Turns figures as people write them into the plain ones that the model reads. */
#pragma once

#include <stdbool.h>

/* A new copy in which every figure has ASCII digits, a point for decimals, no thousands marks and
 * no exponent; ½ becomes 1/2. `decimal` is the text's own mark, '.' or ','. Returns NULL if some
 * figure cannot be read with that mark, as 12,5 cannot with a point. */
char *notation_plain(const char *text, char decimal);

/* A new copy of plain text without the words and signs around its figure that `is_known` accepts by
 * their keys, as in "10 pcs" or "$5". */
char *notation_strip(const char *plain, bool (*is_known)(const char *key));

/* A new copy of plain text with each 45.06 as 45 6/16; NULL if some decimals are no sixteenths. */
char *notation_from_sixteenths(const char *plain);

/* A new copy of what was typed outside any file, where a comma that can only be a decimal mark is
 * one. */
char *notation_typed(const char *text);
