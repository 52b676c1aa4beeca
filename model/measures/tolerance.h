/* How far an order may differ from its quantity: one share, or a plant's table by quantity. */
#pragma once

#include "model/measures/number.h"

enum { MOST_BANDS = 7 };

typedef struct {
  int n_limits;
  int64_t up_to[MOST_BANDS - 1]; /* pieces, rising */
  Share shares[MOST_BANDS];      /* the one after the last limit holds above it */
} Tolerance;

/* Reads "10%", or "20%:500,10%:5000,5%". Returns a fault as number.h describes. */
const char *tolerance_parse(const char *text, Tolerance *tolerance);

/* As tolerance_parse reads it back. */
Text tolerance_text(const Tolerance *tolerance);

Share tolerance_for(const Tolerance *tolerance, int64_t quantity);
