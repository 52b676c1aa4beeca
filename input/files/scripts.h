/* Tells Chinese, Japanese, Korean and Russian text by a few words, where statistics need many. */
#pragma once

#include <stddef.h>

/* The Windows code page in which the bytes read best. `likeness` gets how well, from 0 to 1. */
const char *scripts_guess(const char *data, size_t size, double *likeness);
