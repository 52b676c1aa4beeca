/* The one place where a user's file is opened. */
#pragma once

#include "model/error.h"

/* What messages call the file: its path, or "standard input" for "-". */
const char *bytes_name(const char *path);

/* The file's bytes, or NULL with a fault, as when it has more `megabytes`. */
GBytes *bytes_read(const char *path, int megabytes, Messages *faults);
