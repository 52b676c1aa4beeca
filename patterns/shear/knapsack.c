/* Horowitz and Sahni's search ("Computing partitions with applications to the knapsack problem",
 * 1974), bounded by the value for its size of the next item. */
#include "patterns/shear/knapsack.h"

#include <glib.h>

enum { MOST_ITEMS = 400 };

typedef struct {
  KnapsackItem *items;
  int n, nodes;
  int64_t *left;
  int counts[MOST_ITEMS];
  double best;
} Sack;

static double density(const KnapsackItem *item) { return item->value / (double)item->size; }

static int by_density(const void *a, const void *b, void *data G_GNUC_UNUSED) {
  const KnapsackItem *p = a, *q = b;
  if (density(p) > density(q) * (1 + 1e-9) || density(q) > density(p) * (1 + 1e-9))
    return density(p) > density(q) ? -1 : 1;
  return (p->size < q->size) - (p->size > q->size);
}

static void descend(Sack *sack, int first, Length room, double value) {
  if (value > sack->best * (1 + 1e-12)) {
    sack->best = value;
    for (int i = 0; i < sack->n; i++)
      sack->items[i].taken = sack->counts[i];
  }
  for (int i = first; i < sack->n; i++) {
    const KnapsackItem *item = &sack->items[i];
    int64_t *left = &sack->left[item->kind];
    if (value + density(item) * (double)room <= sack->best * (1 + 1e-9))
      return;
    for (int count = (int)MIN(room / item->size, MIN(*left / item->uses, INT_MAX)); count > 0;
         count--) {
      sack->nodes--;
      sack->counts[i] = count;
      *left -= (int64_t)count * item->uses;
      descend(sack, i + 1, room - count * item->size, value + count * item->value);
      *left += (int64_t)count * item->uses;
      sack->counts[i] = 0;
      if (sack->nodes <= 0)
        return;
    }
  }
}

double knapsack_fill(KnapsackItem *items, int n, Length room, int64_t *left, int most_nodes,
                     Effort *effort) {
  g_qsort_with_data(items, n, sizeof *items, by_density, NULL);
  for (int i = 0; i < n; i++)
    items[i].taken = 0;
  Sack sack = {.items = items, .n = MIN(n, MOST_ITEMS), .nodes = most_nodes};
  sack.left = left;
  descend(&sack, 0, room, 0);
  effort->spent += 200 + 80 * n + (int64_t)(most_nodes - sack.nodes) * (20 + 2 * sack.n);
  return sack.best;
}
