#include "model/plant/remnants.h"

#include <inttypes.h>

#include "model/plant/lines.h"
#include "model/plant/shear.h"

static double offcut_area(const Offcut *offcut) {
  return area_of(offcut->size[0], offcut->size[1]);
}

static int by_area(const void *a, const void *b) {
  return (offcut_area(a) < offcut_area(b)) - (offcut_area(a) > offcut_area(b));
}

GArray *pattern_remnants(const Job *job, const Pattern *pattern) {
  GArray *remnants = g_array_new(FALSE, FALSE, sizeof(Offcut));
  const Length *least = job->rules.min_remnant;
  if (job_line(job)) {
    Offcut end = line_offcut(job, pattern);
    return least[0] > 0 && end.size[AXIS_X] >= least[0] ? g_array_append_val(remnants, end)
                                                        : remnants;
  }
  g_autoptr(GArray) offcuts = job_keeps_remnants(job) ? cuts_find_offcuts(job, pattern) : NULL;
  for (guint o = 0; offcuts && o < offcuts->len; o++) {
    const Length *size = g_array_index(offcuts, Offcut, o).size;
    if (MAX(size[0], size[1]) >= MAX(least[0], least[1]) &&
        MIN(size[0], size[1]) >= MIN(least[0], least[1]) &&
        !stock_is_flawed_at(&job->stocks[pattern->stock], g_array_index(offcuts, Offcut, o).at,
                            size))
      g_array_append_val(remnants, g_array_index(offcuts, Offcut, o));
  }
  g_array_sort(remnants, by_area);
  return remnants;
}

double pattern_largest_remnant(const Job *job, const Pattern *pattern) {
  g_autoptr(GArray) remnants = pattern_remnants(job, pattern);
  return remnants->len > 0 ? offcut_area(&g_array_index(remnants, Offcut, 0)) : 0;
}

Stock remnant_stock(const Job *job, const Pattern *pattern, const Offcut *offcut) {
  const Stock *from = &job->stocks[pattern->stock];
  Length length = offcut->size[AXIS_X];
  if (from->line)
    return (Stock){.length = length,
                   .width = LINE_BREADTH,
                   .line = from->line,
                   .grams = stock_strip_grams(from, length),
                   .weight = from->weight * (double)from->width / LINE_BREADTH};
  return (Stock){.length = length, .width = offcut->size[AXIS_Y], .weight = from->weight};
}

Text remnant_id(int64_t plan, guint number) { return text_of("R%" PRId64 "-%u", plan, number); }
