#include "patterns/generator.h"

static int by_value(const void *a, const void *b, void *data G_GNUC_UNUSED) {
  double first = ((const Want *)a)->value, second = ((const Want *)b)->value;
  return (first < second) - (first > second);
}

void wants_sort(Want *wants, int n) { g_qsort_with_data(wants, n, sizeof *wants, by_value, NULL); }
