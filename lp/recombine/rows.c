#include "lp/recombine/rows.h"
#include <string.h>

enum { MOST_SHELVES = 8192 };

Rows rows_start(RowRule rule, const int64_t *sizes, int n_kinds, int most, GRand *random) {
  int64_t room = rule.room;
  Rows rows = {room,
               rule,
               sizes,
               g_new(uint64_t, n_kinds),
               g_new(Row, most),
               g_new(int, most),
               .n_all = most,
               .n_chains = 8U << g_bit_storage((gulong)most)};
  while (room >> rows.shift >= MOST_SHELVES)
    rows.shift++;
  rows.shelves = g_new0(Shelf, (room >> rows.shift) + 1);
  rows.chains = memset(g_new(int, rows.n_chains), NO_ROW, rows.n_chains * sizeof(int));
  for (int k = 0; k < n_kinds; k++) {
    rows.keys[k] = (uint64_t)g_rand_int(random) << 32;
    rows.keys[k] |= g_rand_int(random);
  }
  for (int r = 0; r < most; r++)
    rows.live[r] = r;
  return rows;
}

void rows_clear(Rows *rows) {
  for (int64_t s = 0; s <= rows->room >> rows->shift; s++)
    g_free(rows->shelves[s].holders);
  g_free(rows->shelves);
  g_free(rows->chains);
  g_free(rows->live);
  g_free(rows->all);
  g_free(rows->keys);
}

static void shelve(Rows *rows, int index, Subset subset) {
  Row *row = &rows->all[index];
  Shelf *shelf = &rows->shelves[subset.size >> rows->shift];
  if (shelf->n == shelf->room)
    shelf->holders = g_renew(Holder, shelf->holders, shelf->room = 2 * shelf->room + 4);
  shelf->holders[shelf->n++] = (Holder){index, row->n_subsets};
  row->subsets[row->n_subsets++] = subset;
}

/* The parts are sorted, so like ones stand together and count once. */
static void shelve_subsets(Rows *rows, int index) {
  const Row *row = &rows->all[index];
  const int *parts = row->parts;
  for (int p = 0; p < row->n; p++)
    if (p == 0 || parts[p] != parts[p - 1])
      shelve(rows, index, (Subset){rows->sizes[parts[p]], rows->keys[parts[p]], 1U << p});
  for (int p = 0; p < row->n; p++)
    for (int q = p + 1; q < row->n && row->n_subsets < MOST_SUBSETS; q++)
      if ((p == 0 || parts[p] != parts[p - 1]) && (q == p + 1 || parts[q] != parts[q - 1]))
        shelve(rows, index,
               (Subset){rows->sizes[parts[p]] + rows->sizes[parts[q]],
                        rows->keys[parts[p]] + rows->keys[parts[q]], 1U << p | 1U << q});
}

void rows_add(Rows *rows, const int *parts, int n, int64_t amount) {
  uint64_t hash = 0;
  for (int p = 0; p < n; p++)
    hash += rows->keys[parts[p]];
  int index = rows_find(rows, hash);
  if (index != NO_ROW) {
    rows->all[index].amount += amount;
    return;
  }
  g_assert(rows->n_live < rows->n_all && n <= MOST_IN_A_ROW);
  index = rows->live[rows->n_live];
  Row *row = &rows->all[index];
  int *chain = &rows->chains[hash & (rows->n_chains - 1)];
  row->amount = amount;
  row->hash = hash;
  row->size = row->n_subsets = 0;
  row->place = rows->n_live++;
  row->next = *chain;
  *chain = index;
  for (row->n = 0; row->n < n; row->n++) {
    int at = row->n;
    for (; at > 0 && row->parts[at - 1] > parts[row->n]; at--)
      row->parts[at] = row->parts[at - 1];
    row->parts[at] = parts[row->n];
    row->size += rows->sizes[parts[row->n]];
  }
  g_assert(row->size <= rows->room);
  shelve_subsets(rows, index);
}

void rows_take(Rows *rows, int index, int64_t amount) {
  Row *row = &rows->all[index];
  g_assert(amount <= row->amount);
  row->amount -= amount;
  if (row->amount > 0)
    return;
  for (int s = 0; s < row->n_subsets; s++) {
    Shelf *shelf = &rows->shelves[row->subsets[s].size >> rows->shift];
    Holder *holder = shelf->holders;
    while (holder->row != index)
      holder++;
    *holder = shelf->holders[--shelf->n];
  }
  int *link = &rows->chains[row->hash & (rows->n_chains - 1)];
  while (*link != index)
    link = &rows->all[*link].next;
  *link = row->next;
  int last = rows->live[--rows->n_live];
  rows->live[rows->n_live] = index;
  rows->live[row->place] = last;
  rows->all[last].place = row->place;
}
