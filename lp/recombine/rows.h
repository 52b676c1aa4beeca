/* Runs as rows of parts in one dimension, indexed so that an exchange of parts is quick to find. */
#pragma once

#include "patterns/generator.h"
#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

enum { MOST_IN_A_ROW = 24, MOST_SUBSETS = 64, NO_ROW = -1 };

/* One or two parts of a row. */
typedef struct {
  int64_t size;
  uint64_t hash;
  uint32_t places;
} Subset;

typedef struct {
  int64_t amount, size;
  uint64_t hash; /* the sum of its parts' keys */
  int n, n_subsets;
  int place, next; /* among the live rows; in its chain by hash */
  int parts[MOST_IN_A_ROW];
  Subset subsets[MOST_SUBSETS]; /* all the single parts first */
} Row;

typedef struct {
  int row, subset;
} Holder;

/* The subsets of about one size. */
typedef struct {
  Holder *holders;
  int n, room;
} Shelf;

typedef struct {
  int64_t room;
  RowRule rule;         /* in the unit of the sizes */
  const int64_t *sizes; /* of each kind of part ... */
  uint64_t *keys;       /* ... and a random number for it */
  Row *all;
  int *live; /* `n_live` rows in use, then the others */
  int n_live, n_all;
  int *chains;
  guint n_chains;
  Shelf *shelves;
  int shift; /* from a size to its shelf */
} Rows;

/* With no rows yet, and space for `most`. The sizes must outlive it. */
Rows rows_start(RowRule rule, const int64_t *sizes, int n_kinds, int most, GRand *random);
void rows_clear(Rows *rows);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Rows, rows_clear)

/* The row with these parts, or NO_ROW. */
static inline int rows_find(const Rows *rows, uint64_t hash) {
  int row = rows->chains[hash & (rows->n_chains - 1)];
  while (row != NO_ROW && rows->all[row].hash != hash)
    row = rows->all[row].next;
  return row;
}

static inline const Shelf *rows_shelf(const Rows *rows, int64_t size) {
  return &rows->shelves[size >> rows->shift];
}

/* Adds to the amount of the row of these parts, which is made if need be. */
void rows_add(Rows *rows, const int *parts, int n, int64_t amount);
/* Takes from a row's amount; at 0 it is gone. */
void rows_take(Rows *rows, int index, int64_t amount);
