#include "patterns/generator.h"

static int by_value(const void *a, const void *b, void *data G_GNUC_UNUSED) {
  double first = ((const Item *)a)->value, second = ((const Item *)b)->value;
  return (first < second) - (first > second);
}

void items_sort(Item *items, int n) { g_qsort_with_data(items, n, sizeof *items, by_value, NULL); }
