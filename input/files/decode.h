/* The one place where a user's file becomes text. */
#pragma once

#include "model/error.h"

/* Returns the file as a new UTF-8 string with "\n" line ends and no byte-order mark; or NULL, with
 * a fault. */
char *text_file_read(const char *path, Messages *faults);
