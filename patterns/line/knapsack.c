/* The bounded knapsack of Gilmore and Gomory ("A linear programming approach to the cutting stock
 * problem, part II", 1963), searched depth first by falling density. If that does not end soon, it
 * is bounded by the table
 *
 *   F(j, c) = max over t of worth(j, t) + F(j + 1, c - t size(j)),
 *
 * in which F(n, c) is 0 if c may be left over. On the common grid of the sizes the table is exact
 * but for the limits on pieces and orders; on a coarser one sizes are rounded down. The search
 * keeps to those limits itself, and a table of the states that it has met keeps it from doing one
 * twice. */
#include "patterns/line/knapsack.h"

#include "patterns/line/row.h"
#include "patterns/maxplus.h"

#include "model/plant/fit.h"
#include "patterns/scramble.h"
#include <float.h>
#include <math.h>

enum {
  MOST_CELLS = 3000000,
  MOST_IN_A_TABLE_ROW = 30000,
  MOST_PASSES = 8, /* an item with more copies is tabulated as if it had any number */
  MEMO_SLOTS = 1 << 15,
  WORK_A_STEP = 7,
  NO_WAY = -1000000000,
};

/* Rows whose worth differs by a smaller share are ties, which must not be searched through. The
 * second is for a table whose values had to be rounded up. */
static const double TIE = 1e-12, ROUNDED_TIE = 1e-7;

typedef struct {
  int order, most;  /* places */
  bool present;     /* in the base */
  Length size;      /* with its kerf */
  double each, all; /* the worth of one place, and of any number */
  int64_t rank;
  double densest, dearest; /* of this one and those after it */
  Length longest;          /* likewise */
} Cargo;

typedef struct {
  Length left, lack; /* of the room; of the least that the pieces must take */
  int places, kinds; /* that are left */
  double value;
} Node;

typedef struct {
  uint64_t key;
  double value;
} Memo;

struct Knapsack {
  const Request *request;
  const Pattern *base;
  int stock, n;
  RowRule rule;
  Cargo *cargo;
  Node root;

  int32_t *table; /* or NULL */
  Length cell;
  size_t stride;
  double scale, tie;
  Memo *memo; /* or NULL */

  Content *path, *best; /* a cargo and its places */
  int depth, n_best;
  double need;   /* what a row must pass to be the best */
  double margin; /* what ties are a share of */
  int64_t steps;
  bool ended;
};

static inline double worth_of(const Cargo *cargo, int places) {
  return cargo->each < 0 ? places * cargo->each : MIN(places * cargo->each, cargo->all);
}

static int by_rank(const void *a, const void *b) {
  const Cargo *p = a, *q = b;
  if (p->rank != q->rank)
    return p->rank < q->rank ? 1 : -1;
  return p->size != q->size ? (p->size < q->size) - (p->size > q->size) : p->order - q->order;
}

static double density_of(const Cargo *cargo) { return worth_of(cargo, 1) / (double)cargo->size; }

static void load(Knapsack *knapsack, const Item *item) {
  const Job *job = knapsack->request->job;
  bool pads = knapsack->root.lack > 0;
  Length size = job->orders[item->order].length + job->rules.kerf;
  if ((item->value <= 0 && !pads) || size > knapsack->root.left ||
      !job_fits(job, item->order, knapsack->stock))
    return;
  int64_t lot = job_lot(job, knapsack->stock, item->order), limit = MIN(item->limit, UNLIMITED / 2);
  int64_t most = (limit + MIN(item->spare, UNLIMITED / 2)) / lot;
  most = MIN(pads ? most : MIN(most, divide_up(limit, lot)),
             MIN(knapsack->root.left / size, knapsack->root.places));
  if (most > 0)
    knapsack->cargo[knapsack->n++] =
        (Cargo){item->order,
                (int)most,
                knapsack->base && pattern_count(knapsack->base, item->order) > 0,
                size,
                item->value * (double)lot,
                .all = item->value * (double)limit};
}

/* Densities that differ only by rounding count as equal, so that the largest come first. */
static void sort_cargo(Knapsack *knapsack) {
  Cargo *cargo = knapsack->cargo, *end = cargo + knapsack->n;
  double densest = DBL_MIN;
  for (const Cargo *one = cargo; one < end; one++)
    densest = MAX(densest, density_of(one));
  for (Cargo *one = cargo; one < end; one++)
    one->rank = llround(MAX(-1, density_of(one) / densest) / ROUNDED_TIE);
  qsort(cargo, (size_t)knapsack->n, sizeof *cargo, by_rank);
  *end = (Cargo){0};
  for (Cargo *one = end; one-- > cargo;) {
    one->densest = MAX(one[1].densest, density_of(one));
    one->dearest = MAX(one[1].dearest, worth_of(one, 1));
    one->longest = MAX(one[1].longest, one->size);
  }
}

Knapsack *knapsack_new(const Request *request, int stock, const Pattern *base) {
  RowRule rule = row_rule(request->job, stock);
  Knapsack *knapsack = g_new(Knapsack, 1);
  *knapsack = (Knapsack){request,
                         base,
                         stock,
                         .rule = rule,
                         .cargo = g_new(Cargo, request->n_items + 1),
                         .root = {rule.room, rule.least,
                                  rule.most_bands ? rule.most_bands : MOST_PIECES_A_SHEET,
                                  rule.most_kinds ? rule.most_kinds : INT_MAX, 0},
                         .tie = TIE,
                         .path = g_new(Content, request->n_items + 1),
                         .best = g_new(Content, request->n_items + 1)};
  for (int p = 0; base && p < base->n_pieces; p++) {
    knapsack->root.left -= base->pieces[p].size[AXIS_X] + rule.kerf;
    knapsack->root.lack -= base->pieces[p].size[AXIS_X];
    knapsack->root.places--;
  }
  knapsack->root.kinds -= base ? base->n_contents : 0;
  for (const Item *item = request->items; item < request->items + request->n_items; item++)
    load(knapsack, item);
  sort_cargo(knapsack);
  request->effort->spent += 200 + 90 * (int64_t)request->n_items;
  return knapsack;
}

void knapsack_free(Knapsack *knapsack) {
  g_free(knapsack->cargo);
  g_free(knapsack->table);
  g_free(knapsack->memo);
  g_free(knapsack->path);
  g_free(knapsack->best);
  g_free(knapsack);
}

/* Rounded up; and no loss counts as more than all that could be gained. */
static int32_t scaled(Knapsack *knapsack, double worth) {
  double exact = MAX(worth * knapsack->scale, -MAXPLUS_MOST / 2);
  knapsack->tie = ceil(exact) == exact ? knapsack->tie : ROUNDED_TIE;
  return (int32_t)ceil(exact);
}

static void tabulate_cargo(Knapsack *knapsack, int j, int last) {
  const Cargo *cargo = &knapsack->cargo[j];
  int32_t *row = knapsack->table + (size_t)j * knapsack->stride;
  const int32_t *after = row + knapsack->stride;
  int size = (int)(cargo->size / knapsack->cell), passes = cargo->most;
  memcpy(row, after, (size_t)(last + 1) * sizeof *row);
  memset(row + last + 1, 0, (knapsack->stride - (size_t)last - 1) * sizeof *row);
  if (size == 0) {
    maxplus_merge(row, after, last, scaled(knapsack, worth_of(cargo, cargo->most)));
  } else if (cargo->most > MOST_PASSES) {
    maxplus_add(row, last, size, scaled(knapsack, worth_of(cargo, 1)));
    passes = size < MAXPLUS_SPARE ? MAXPLUS_SPARE : 1;
  } else {
    for (int t = 1; t <= cargo->most; t++)
      maxplus_merge(row + t * size, after, last - t * size, scaled(knapsack, worth_of(cargo, t)));
  }
  knapsack->request->effort->spent += (MIN(passes, MAXPLUS_SPARE) + 2) * maxplus_work(last);
}

static void tabulate(Knapsack *knapsack) {
  Length room = knapsack->root.left, grid = 0;
  for (int j = 0; j < knapsack->n; j++)
    grid = greatest_divisor(grid, knapsack->cargo[j].size);
  int64_t cells = MIN(MOST_IN_A_TABLE_ROW, MOST_CELLS / (knapsack->n + 1));
  knapsack->cell = MAX(grid, divide_up(room, cells));
  int last = (int)(room / knapsack->cell);
  knapsack->stride = (size_t)last + 1 + 2 * (size_t)MAXPLUS_SPARE;
  knapsack->table = g_new(int32_t, knapsack->stride * (size_t)(knapsack->n + 1));
  /* Sizes that are rounded down let in up to twice as much, and some take no room at all. */
  double most = knapsack->cargo->densest * (double)room * (knapsack->cell > grid ? 2 : 1);
  for (const Cargo *cargo = knapsack->cargo; cargo < knapsack->cargo + knapsack->n; cargo++)
    most += cargo->size < knapsack->cell ? MAX(0, worth_of(cargo, cargo->most)) : 0;
  knapsack->scale = maxplus_scale(most);
  /* What is left over is known only on the exact grid. */
  Length slack = knapsack->rule.room - knapsack->rule.least - knapsack->rule.kerf;
  int32_t *end = knapsack->table + (size_t)knapsack->n * knapsack->stride;
  for (Length c = 0; c < (Length)knapsack->stride; c++)
    end[c] = knapsack->root.lack <= 0 || knapsack->cell > grid || c * grid + room % grid <= slack
                 ? 0
                 : NO_WAY;
  for (int j = knapsack->n; j-- > 0;)
    tabulate_cargo(knapsack, j, last);
}

/* The most that cargo from the j-th on can add; `column` is the table's for the node's room. */
static inline double promise_of(const Knapsack *knapsack, int j, const Node *node,
                                const int32_t *column) {
  const Cargo *cargo = &knapsack->cargo[j];
  if (node->lack > node->places * cargo->longest)
    return -INFINITY;
  double most = MIN(cargo->densest * (double)node->left, cargo->dearest * node->places);
  if (!column)
    return most;
  int32_t tabled = column[(size_t)j * knapsack->stride];
  return MIN(most, tabled / knapsack->scale);
}

static const int32_t *column_for(const Knapsack *knapsack, const Node *node) {
  return knapsack->table ? knapsack->table + node->left / knapsack->cell : NULL;
}

static bool was_met(const Knapsack *knapsack, int j, const Node *node) {
  const RowRule *rule = &knapsack->rule;
  bool places_count = rule->most_bands > 0 || (rule->least > 0 && rule->kerf > 0);
  const int64_t state[] = {j, node->left, places_count ? node->places : 0,
                           rule->most_kinds > 0 ? node->kinds : 0};
  uint64_t key = 0;
  for (size_t f = 0; f < G_N_ELEMENTS(state); f++)
    key = scramble_mix(key, state[f]);
  Memo *memo = &knapsack->memo[key % MEMO_SLOTS];
  if (memo->key == key && memo->value >= node->value - knapsack->margin * TIE)
    return true;
  *memo = (Memo){key, node->value};
  return false;
}

static inline Node node_after(const Knapsack *knapsack, const Node *node, const Cargo *cargo,
                              int places) {
  return (Node){node->left - places * cargo->size,
                node->lack - places * (cargo->size - knapsack->rule.kerf), node->places - places,
                node->kinds - !cargo->present, node->value + worth_of(cargo, places)};
}

static inline int places_for(const Node *node, const Cargo *cargo) {
  if (cargo->size > node->left || cargo->most == 0 || (node->kinds == 0 && !cargo->present))
    return 0;
  int most = MIN(cargo->most, node->places);
  return most * cargo->size <= node->left ? most : (int)(node->left / cargo->size);
}

static void descend(Knapsack *knapsack, int from, const Node *node) {
  if (node->lack <= 0 && node->value > knapsack->need && knapsack->depth > 0) {
    memcpy(knapsack->best, knapsack->path, (size_t)knapsack->depth * sizeof(Content));
    knapsack->n_best = knapsack->depth;

    knapsack->need = node->value + knapsack->tie * knapsack->margin;
  }
  const int32_t *column = column_for(knapsack, node);
  bool done = node->places == 0 || (node->kinds == 0 && !knapsack->base);
  for (int j = from; j < knapsack->n && !done && knapsack->steps-- > 0; j++) {
    if (node->value + promise_of(knapsack, j, node, column) <= knapsack->need ||
        (j == from && knapsack->memo && was_met(knapsack, j, node)))
      return;
    for (int places = places_for(node, &knapsack->cargo[j]); places > 0 && knapsack->steps-- > 0;
         places--) {
      Node next = node_after(knapsack, node, &knapsack->cargo[j], places);
      knapsack->path[knapsack->depth++] = (Content){j, places};
      descend(knapsack, j + 1, &next);
      knapsack->depth--;
    }
  }
}

/* Returns whether it came to its end. */
static bool search(Knapsack *knapsack, int64_t steps, bool remembers) {
  g_autofree Memo *memo = knapsack->memo = remembers ? g_new0(Memo, MEMO_SLOTS) : NULL;
  knapsack->steps = steps;
  descend(knapsack, 0, &knapsack->root);
  knapsack->memo = NULL;
  knapsack->request->effort->spent +=
      (steps - MAX(0, knapsack->steps)) * WORK_A_STEP + (memo ? MEMO_SLOTS / 2 : 0);
  return knapsack->steps >= 0;
}

static Pattern *pattern_of(const Knapsack *knapsack, const Content *taken, int n) {
  int n_base = knapsack->base ? knapsack->base->n_pieces : 0;
  g_autofree Content *places = g_new(Content, n_base + n + 1);
  for (int p = 0; p < n_base; p++)
    places[p] = (Content){knapsack->base->pieces[p].order, 1};
  for (int k = 0; k < n; k++)
    places[n_base + k] = (Content){knapsack->cargo[taken[k].order].order, taken[k].count};
  Pattern *pattern = row_of_places(knapsack->request->job, knapsack->stock, places, n_base + n);
  knapsack->request->effort->spent += 250 + 40 * (int64_t)pattern->n_pieces;
  return pattern;
}

static double promise_at_root(const Knapsack *knapsack) {
  return promise_of(knapsack, 0, &knapsack->root, column_for(knapsack, &knapsack->root));
}

/* Where the table is exact it leads straight to the best row, if nothing less is asked for. */
static bool search_by_table(Knapsack *knapsack, int64_t steps) {
  double need = knapsack->need, top = promise_at_root(knapsack);
  knapsack->need = MAX(need, top - knapsack->tie * knapsack->margin);
  double asked = knapsack->need;
  bool ended = search(knapsack, KNAPSACK_BRIEFLY + 4 * knapsack->n, false);
  if (knapsack->need > asked || (ended && asked == need))
    return ended;
  knapsack->need = need;
  return search(knapsack, 4 * KNAPSACK_BRIEFLY, false) || search(knapsack, steps, true);
}

Pattern *knapsack_solve(Knapsack *knapsack, double to_beat, int64_t steps, double *bound) {
  knapsack->n_best = 0;
  knapsack->need = to_beat;
  knapsack->margin = MAX(0, promise_at_root(knapsack));
  bool brief = steps <= KNAPSACK_BRIEFLY;
  bool ended = knapsack->n == 0 || ((brief || !knapsack->table) &&
                                    search(knapsack, KNAPSACK_BRIEFLY + knapsack->n, false));
  if (!ended && !brief) {
    if (!knapsack->table)
      tabulate(knapsack);
    ended = search_by_table(knapsack, steps);
  }
  knapsack->ended = ended;
  double promise = promise_at_root(knapsack) * (1 + TIE);
  if (bound)
    *bound = MAX(0, ended ? MIN(knapsack->need, promise) : promise);
  return knapsack->n_best > 0 ? pattern_of(knapsack, knapsack->best, knapsack->n_best) : NULL;
}

bool knapsack_has_ended(const Knapsack *knapsack) { return knapsack->ended; }

void knapsack_bar_last(Knapsack *knapsack, bool all) {
  for (int k = 0; k < (all ? knapsack->n_best : MIN(1, knapsack->n_best)); k++)
    knapsack->cargo[knapsack->best[k].order].most = 0;
}

typedef struct {
  Length slack;
  guint most;
  GPtrArray *patterns;
  const Length *rest; /* what all the cargo from each on takes */
} Listing;

static bool list_from(Knapsack *knapsack, const Listing *listing, int from, const Node *node) {
  if (knapsack->depth > 0 && node->lack <= 0 && node->left <= listing->slack &&
      node->value > knapsack->need)
    g_ptr_array_add(listing->patterns, pattern_of(knapsack, knapsack->path, knapsack->depth));
  Effort *effort = knapsack->request->effort;
  effort->spent += 2 * WORK_A_STEP;
  bool going = listing->patterns->len <= listing->most &&
               (knapsack->steps++ % 256 > 0 || !effort_over(effort));
  const int32_t *column = column_for(knapsack, node);
  for (int j = from; j < knapsack->n && going && node->left - listing->rest[j] <= listing->slack &&
                     node->value + promise_of(knapsack, j, node, column) > knapsack->need;
       j++)
    for (int places = places_for(node, &knapsack->cargo[j]); places > 0 && going; places--) {
      Node next = node_after(knapsack, node, &knapsack->cargo[j], places);
      knapsack->path[knapsack->depth++] = (Content){j, places};
      going = list_from(knapsack, listing, j + 1, &next);
      knapsack->depth--;
    }
  return going;
}

bool knapsack_list(Knapsack *knapsack, double to_beat, Length slack, guint most,
                   GPtrArray *patterns) {
  g_autofree Length *rest = g_new0(Length, knapsack->n + 1);
  for (int j = knapsack->n; j-- > 0;)
    rest[j] = rest[j + 1] + knapsack->cargo[j].most * knapsack->cargo[j].size;
  knapsack->steps = 1;
  knapsack->need = to_beat;
  if (knapsack->n > 0)
    tabulate(knapsack);
  return list_from(knapsack, &(Listing){slack, most, patterns, rest}, 0, &knapsack->root);
}
