/* Each try fixes the lengths of the sheets, a little less in all than they have, and repacks them
 * as plain sheets. */
#include "patterns/coil/shorter.h"

#include <math.h>

#include "model/plant/coils.h"
#include "model/plant/sheet_view.h"
#include "patterns/coil/cut_off.h"
#include "patterns/repack/repack.h"

#define WORK_FOR_A_PIECE (WORK_MILLISECOND / 8)
/* A try aims to save at most this share of the waste, and mostly far less; or adds at most this
 * share of a sheet. */
static const double MOST_SAVED = 0.3, MOST_ADDED = 0.4;

static Pattern *moved_to(const Pattern *pattern, int stock, Length length) {
  Pattern sketch = *pattern;
  sketch.stock = stock;
  sketch.length = length;
  return pattern_new(&sketch);
}

/* `lengths` has one for each of the sheets, and then that of what is left of `extra`. */
static bool try_lengths(const Job *job, GPtrArray *sheets, const Pattern *extra,
                        const Length *lengths, GRand *random, Effort *effort) {
  int n = (int)sheets->len, pieces = extra->n_pieces;
  g_autofree Stock *stocks = g_new(Stock, n + 1);
  g_autofree int *real = g_new(int, n + 1);
  g_autoptr(GPtrArray) plain = patterns_new();
  for (int s = 0; s <= n; s++) {
    const Pattern *sheet = s < n
                               ? sheets->pdata[s]
                               : &(Pattern){.stock = extra->stock, .first_axis = extra->first_axis};
    stocks[s] = job->stocks[real[s] = sheet->stock];
    stocks[s].length = lengths[s];
    pieces += sheet->n_pieces;
    if (lengths[s] > 2 * job->rules.trim)
      g_ptr_array_add(plain, moved_to(sheet, s, 0));
  }
  Job view = *job;
  view.stocks = stocks;
  view.n_stocks = n + 1;
  g_autoptr(Pattern) loose = moved_to(extra, 0, 0);
  int64_t allowed = effort_narrow(effort, WORK_FOR_A_PIECE * pieces);
  effort->spent += 1000;
  bool packed = plain->len > 0 && repack_sheets(&view, plain, loose, random, effort);
  effort->allowed = allowed;
  if (packed)
    g_ptr_array_set_size(sheets, 0);
  for (guint p = 0; packed && p < plain->len; p++) {
    int s = ((const Pattern *)plain->pdata[p])->stock;
    g_autoptr(Pattern) sheet =
        moved_to(plain->pdata[p], real[s], stocks[s].any_length ? lengths[s] : 0);
    g_ptr_array_add(sheets, sheet->length ? cut_off_tighten(job, sheet) : pattern_ref(sheet));
  }
  return packed;
}

bool shorter_repack(const Job *job, GPtrArray *sheets, const Pattern *extra, GRand *random,
                    Effort *effort) {
  int n = (int)sheets->len;
  g_autofree Length *lengths = g_new(Length, n + 1);
  double waste = MAX(0, pattern_waste(job, extra));
  for (int s = 0; s < n; s++) {
    lengths[s] = pattern_length(job, sheets->pdata[s]);
    waste += pattern_waste(job, sheets->pdata[s]);
  }
  double saved =
      MOST_SAVED * pow(g_rand_double(random), 4) * waste / (double)job->stocks[extra->stock].width;
  lengths[n] = extra->length ? extra->length - 1 - (Length)saved : 0;
  /* To save a setup, the others may take over all of it and a little more. */
  if (rules_weigh_setups(&job->rules) && g_rand_int_range(random, 0, 3) == 0) {
    Length left = (Length)((double)extra->length * (1 + MOST_ADDED * g_rand_double(random)));
    for (int s = 0; s < n; s++) {
      const Pattern *sheet = sheets->pdata[s];
      Length room = sheet->length ? MAX(0, coils_horizon(job, sheet->stock) - lengths[s]) : 0;
      lengths[s] += MIN(left, room);
      left -= MIN(left, room);
    }
    lengths[n] = 0;
  }
  /* Another sheet off the coil may take over some of the length, or all. */
  int other = n > 0 ? g_rand_int_range(random, 0, n) : 0;
  if (n > 0 && ((const Pattern *)sheets->pdata[other])->stock == extra->stock &&
      g_rand_int_range(random, 0, 3) > 0) {
    Length moved = MIN(MAX(0, lengths[n]), coils_horizon(job, extra->stock) - lengths[other]);
    moved = (Length)((double)MAX(0, moved) * fmin(1, 2 * g_rand_double(random)));
    lengths[other] += moved;
    lengths[n] -= moved;
  }
  return try_lengths(job, sheets, extra, lengths, random, effort);
}
