/* Limits on a user's JSON, which are checked before Jansson sees it: it takes some 200 bytes for
 * each "{}". */
#pragma once

#include <stddef.h>

/* The limit that the text is past, as in "over 3,000,000 values", and on which `line`; or NULL. */
const char *json_limit_passed(const char *text, size_t length, int *line);
