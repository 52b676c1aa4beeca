/* Viswanathan and Bagchi's bound ("Best-first search methods for constrained two-dimensional
 * cutting stock problems", 1993). With F the best value of a rectangle without limits on copies or
 * stages, a block grows to the whole region by taking a neighbour at a time:
 *
 *   H(x, y) = max(max over u of H(x + u, y) + F(u, y), max over v of H(x, y + v) + F(x, v))
 *
 * Unlike the pricing table this needs F at every size, so it is a plain matrix on a smaller grid,
 * with sizes rounded down. */
#include "patterns/limited/complement.h"

#include <math.h>
#include <string.h>

#include "patterns/maxplus.h"

/* A rectangle whose value is no sum along x. */
typedef struct {
  int size;
  int32_t value;
} Prime;

typedef struct {
  Complement *complement;
  int last_x, last_y;
  int32_t *best;  /* F, by width */
  GArray *steps;  /* the widths at which F grows */
  GArray *primes; /* of each of those widths, one after another ... */
  guint *ends;    /* ... and, by width, where they end */
  Effort *effort;
} Tables;

static int32_t *row_of(const Tables *tables, int32_t *table, int y) {
  return table + (size_t)y * (size_t)tables->complement->row_size;
}

static double value_after_toll(const Complement *complement, const Shape *shape) {
  return shape->value -
         (complement->multipliers ? shape->blanks * complement->multipliers[shape->item] : 0);
}

static bool place_shapes(Tables *tables, const Packing *packing) {
  Complement *complement = tables->complement;
  double densest = 0;
  for (int pass = 0; pass < 2; pass++) {
    complement->unscale = 1 / maxplus_scale(densest * tables->last_x * tables->last_y);
    for (guint i = 0; i < packing->shapes->len; i++) {
      const Shape *shape = packing_shape(packing, i);
      int x = grid_cells(&complement->grid[AXIS_X], shape->size[AXIS_X], true);
      int y = grid_cells(&complement->grid[AXIS_Y], shape->size[AXIS_Y], true);
      if (x == 0 || y == 0)
        return false;
      double value = MAX(0, value_after_toll(complement, shape));
      int32_t *cell = &row_of(tables, tables->best, y)[x];
      if (pass == 0)
        densest = MAX(densest, value / x / y);
      else
        *cell = MAX(*cell, (int32_t)ceil(value / complement->unscale));
    }
  }
  return true;
}

static void fill_best_row(Tables *tables, int y, int32_t *stacked) {
  int32_t *row = row_of(tables, tables->best, y), *below = row_of(tables, tables->best, y - 1);
  size_t bytes = (size_t)tables->complement->row_size * sizeof *row;
  memcpy(stacked, row, bytes);
  maxplus_merge(stacked, below, tables->last_x, 0);
  guint s = 0;
  for (; s < tables->steps->len && 2 * g_array_index(tables->steps, int, s) <= y; s++) {
    int v = g_array_index(tables->steps, int, s);
    maxplus_pair(stacked, row_of(tables, tables->best, v), row_of(tables, tables->best, y - v),
                 tables->last_x);
  }
  memset(row, 0, bytes);
  for (int x = 1; x <= tables->last_x; x++)
    if (stacked[x] > row[x]) {
      maxplus_add(row, tables->last_x, x, stacked[x]);
      g_array_append_vals(tables->primes, &(Prime){x, stacked[x]}, 1);
    }
  tables->ends[y] = tables->primes->len;
  if (memcmp(row, below, (size_t)(tables->last_x + 1) * sizeof *row) != 0)
    g_array_append_val(tables->steps, y);
  tables->effort->spent += 2 * tables->last_x + (s + tables->ends[y] - tables->ends[y - 1]) *
                                                    maxplus_work(tables->last_x);
}

/* F's rows are reversed by now, so that both tables run by the length that is left. */
static void fill_rest_row(Tables *tables, int y) {
  int32_t *rest = tables->complement->rest, *row = row_of(tables, rest, y);
  if (y < tables->last_y)
    maxplus_merge(row, row_of(tables, rest, y + 1), tables->last_x, 0);
  guint s = 0;
  for (; s < tables->steps->len && y + g_array_index(tables->steps, int, s) <= tables->last_y;
       s++) {
    int v = g_array_index(tables->steps, int, s);
    maxplus_pair(row, row_of(tables, rest, y + v), row_of(tables, tables->best, v), tables->last_x);
  }
  for (int left = 1; left <= tables->last_x; left++)
    row[left] = MAX(row[left], row[left - 1]);
  for (guint p = tables->ends[y - 1]; p < tables->ends[y]; p++) {
    Prime prime = g_array_index(tables->primes, Prime, p);
    maxplus_add(row, tables->last_x, prime.size, prime.value);
  }
  memset(row + tables->last_x + 1, 0, MAXPLUS_SPARE * sizeof *row);
  tables->effort->spent += 2 * tables->last_x + (s + tables->ends[y] - tables->ends[y - 1]) *
                                                    maxplus_work(tables->last_x);
}

static void reverse(int32_t *row, int last) {
  for (int low = 0, high = last; low < high; low++, high--) {
    int32_t value = row[low];
    row[low] = row[high];
    row[high] = value;
  }
}

Complement *complement_new(const Packing *packing, const Region *region, const double *multipliers,
                           int most_cells) {
  g_autoptr(Complement) complement = g_new0(Complement, 1);
  for (int axis = 0; axis < 2; axis++)
    complement->grid[axis] = grid_choose((const Shape *)(void *)packing->shapes->data,
                                         (int)packing->shapes->len, axis, region, most_cells);
  int last_x = complement->grid[AXIS_X].last, last_y = complement->grid[AXIS_Y].last;
  complement->row_size = last_x + 1 + MAXPLUS_SPARE;
  complement->multipliers = multipliers;
  for (int w = 0; multipliers && w < packing->request->n_items; w++)
    complement->refund += multipliers[w] * (double)packing->request->items[w].limit;
  size_t size = (size_t)complement->row_size * (size_t)(last_y + 2);
  complement->rest = g_new0(int32_t, size);
  g_autofree int32_t *best = g_new0(int32_t, size);
  g_autofree guint *ends = g_new0(guint, last_y + 1);
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(int));
  g_autoptr(GArray) primes = g_array_new(FALSE, FALSE, sizeof(Prime));
  Tables tables = {complement, last_x, last_y, best, steps, primes, ends, packing->request->effort};
  if (!place_shapes(&tables, packing))
    return NULL;
  for (int y = 1; y <= last_y && !effort_over(tables.effort); y++)
    fill_best_row(&tables, y, row_of(&tables, best, last_y + 1));
  for (int y = 1; y <= last_y; y++)
    reverse(row_of(&tables, best, y), last_x);
  for (int y = last_y; y >= 1; y--) {
    if (effort_over(tables.effort))
      return NULL;
    fill_rest_row(&tables, y);
  }
  return g_steal_pointer(&complement);
}

void complement_free(Complement *complement) {
  g_free(complement->rest);
  g_free(complement);
}
