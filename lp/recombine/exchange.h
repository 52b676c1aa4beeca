/* Exchanges parts among rows, so that fewer different rows hold the same parts on as many sheets.
 */
#pragma once

#include "lp/recombine/rows.h"
#include "model/effort.h"

/* Cools until the effort is over. Returns an array of Row, the best that it met, unless that is no
 * better than the rows as they were; else NULL. A row of less than `min_run` counts as several. */
GArray *exchange_parts(Rows *rows, int64_t min_run, GRand *random, Effort *effort);
