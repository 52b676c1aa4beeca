/* The one place where a user's bytes become text. */
#pragma once

#include "input/reading.h"

/* Returns a new UTF-8 string with "\n" line ends and no byte-order mark; or NULL, with a fault. A
 * mark settles the encoding; else --encoding does; else it is guessed, with a note unless the text
 * is Unicode. `encoding`, unless NULL, gets a new copy of its name. */
char *decode_text(const char *name, GBytes *bytes, Reading *reading, char **encoding);
