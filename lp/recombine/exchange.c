/* Recombination (Foerster and Wäscher, "Pattern reduction in one-dimensional cutting stock
 * problems", 2000) as the steps of simulated annealing. A step takes as many sheets from two to
 * four rows as the shortest of them has, and deals their parts out anew. That ends at least one
 * row, and saves others where amounts are equal or a new row is one that there is already. Steps
 * that add a row or two open the way to those that save. */
#include "lp/recombine/exchange.h"

#include "patterns/scramble.h"
#include <math.h>
#include <stdlib.h>

/* Temperatures, in rows. Rows of few parts that must fit closely freeze early and are best searched
 * warm; others settle only when cold. */
static const double WARM[] = {0.29, 0.16}, COLD[] = {0.2, 0.085};

/* By this share of a cold search, its rows must have moved by more than FROZEN_WITHIN. */
static const double MELTING = 0.1;

enum {
  FROZEN_WITHIN = 5,
  MOST_HOSTS = 4,
  SHORT_WEIGHT = 4, /* of a row below the minimum run */
  MOST_NODES = 200, /* to deal the parts that are left */
  DRAWS_FOR_A_LIKE = 7,
  STEPS_BETWEEN_LOOKS = 512,
};

/* Rows that give up sheets, with the places of their parts that form the first new row. */
typedef struct {
  int n, rows[MOST_HOSTS];
  uint32_t places[MOST_HOSTS];
  uint64_t hash; /* of that row */
} Hosts;

typedef struct {
  Rows *rows;
  int64_t min_run, work;
  uint64_t random;
  uint64_t odds[2]; /* of a step that adds one row, or two, being taken */
  int energy;
  /* The parts that are left to deal, and those of each row that has been dealt. */
  int rest[(MOST_HOSTS * MOST_IN_A_ROW)], nodes;
  uint64_t dealt[MOST_HOSTS];
} Exchange;

static inline int64_t pick_up_to(Exchange *exchange, int64_t most) {
  return most < INT_MAX ? scramble_pick(&exchange->random, (int)most + 1)
                        : (int64_t)(scramble_draw(&exchange->random) % (uint64_t)most);
}

static inline int any_row(Exchange *exchange) {
  return exchange->rows->live[scramble_pick(&exchange->random, exchange->rows->n_live)];
}

/* Likely one of that amount. */
static inline int like_row(Exchange *exchange, int64_t amount) {
  int row = any_row(exchange);
  for (int draws = 1; draws < DRAWS_FOR_A_LIKE && exchange->rows->all[row].amount != amount;
       draws++)
    row = any_row(exchange);
  return row;
}

static inline int weight(const Exchange *exchange, int64_t amount) {
  return amount == 0 ? 0 : amount < exchange->min_run ? SHORT_WEIGHT : 1;
}

/* Whether a row of the `parts` at these places keeps to the rule, but for its room. */
static inline bool is_allowed(const Rows *rows, const int *parts, uint64_t places, int64_t size) {
  const RowRule *rule = &rows->rule;
  if (rule->least == 0 && rule->most_bands == 0 && rule->most_kinds == 0)
    return true;
  int n = __builtin_popcountll(places), kinds = 0;
  if (size - n * rule->kerf < rule->least || (rule->most_bands > 0 && n > rule->most_bands))
    return false;
  for (uint64_t left = places; rule->most_kinds > 0 && n > rule->most_kinds && left;
       left &= left - 1) {
    uint64_t later = left & (left - 1);
    while (later && parts[__builtin_ctzll(later)] != parts[__builtin_ctzll(left)])
      later &= later - 1;
    kinds += later == 0;
  }
  return kinds <= rule->most_kinds;
}

static bool deal(Exchange *exchange, uint64_t left, int64_t total, int n_rows);

/* Adds some of `open` to a row that has the parts `taken`, until the others fit the other rows. */
static bool deal_row(Exchange *exchange, uint64_t left, uint64_t open, uint64_t taken, int64_t size,
                     int64_t total, int n_rows) {
  const Rows *rows = exchange->rows;
  exchange->dealt[n_rows] = taken;
  if (total - size <= (n_rows - 1) * rows->room && is_allowed(rows, exchange->rest, taken, size) &&
      deal(exchange, left & ~taken, total - size, n_rows - 1))
    return true;
  for (; open && --exchange->nodes > 0; open &= open - 1) {
    int64_t more = size + rows->sizes[exchange->rest[__builtin_ctzll(open)]];
    if (more <= rows->room &&
        deal_row(exchange, left, open & (open - 1), taken | (open & -open), more, total, n_rows))
      return true;
  }
  return false;
}

/* Deals the parts that are `left` into rows 1 to `n_rows`, none of them empty. */
static bool deal(Exchange *exchange, uint64_t left, int64_t total, int n_rows) {
  exchange->dealt[n_rows] = left;
  if (left == 0 || n_rows == 1)
    return left != 0 && is_allowed(exchange->rows, exchange->rest, left, total);
  return deal_row(exchange, left, left & (left - 1), left & -left,
                  exchange->rows->sizes[exchange->rest[__builtin_ctzll(left)]], total, n_rows);
}

/* What it does to the energy if the hosts give up `amount` each for rows of these hashes. */
static int change_for(const Exchange *exchange, const Hosts *hosts, const uint64_t *made,
                      int64_t amount) {
  const Rows *rows = exchange->rows;
  uint64_t hashes[2 * MOST_HOSTS] = {0};
  int64_t changes[2 * MOST_HOSTS] = {0};
  int n = 0, change = 0;
  for (int k = 0; k < 2 * hosts->n; k++) {
    int at = 0;
    hashes[n] = k < hosts->n ? rows->all[hosts->rows[k]].hash : made[k - hosts->n];
    changes[n] = 0;
    while (hashes[at] != hashes[n])
      at++;
    n += at == n;
    changes[at] += k < hosts->n ? -amount : amount;
  }
  for (int at = 0; at < n; at++) {
    int row = rows_find(rows, hashes[at]);
    int64_t before = row == NO_ROW ? 0 : rows->all[row].amount;
    change += weight(exchange, before + changes[at]) - weight(exchange, before);
  }
  return change;
}

/* The sheets that each host can give, or 0. `ended` gets how many of them that ends. */
static inline int64_t amount_for(const Exchange *exchange, const Hosts *hosts, int *ended) {
  int64_t amount = INT64_MAX;
  int uses[MOST_HOSTS] = {0};
  for (int h = 0; h < hosts->n; h++) {
    const Row *row = &exchange->rows->all[hosts->rows[h]];
    for (int other = 0; other < hosts->n; other++)
      uses[h] += hosts->rows[other] == hosts->rows[h];
    amount = MIN(amount, row->hash == hosts->hash ? 0
                         : uses[h] == 1           ? row->amount
                                                  : row->amount / uses[h]);
  }
  for (int h = 0; h < hosts->n; h++)
    *ended += exchange->rows->all[hosts->rows[h]].amount == amount * uses[h];
  return amount;
}

static void try_step(Exchange *exchange, const Hosts *hosts) {
  Rows *rows = exchange->rows;
  uint64_t chance = scramble_draw(&exchange->random);
  int allowed = (chance < exchange->odds[0]) + (chance < exchange->odds[1]), ended = 0;
  int64_t amount = amount_for(exchange, hosts, &ended), total = 0, size = 0;
  exchange->work += 22;
  /* Of a step that makes some row that there is, that one is taken for the first. So few others
   * need be dealt out. */
  if (amount == 0 || rows->n_live + hosts->n > rows->n_all ||
      (hosts->n > 2 && hosts->n - ended - 2 * (rows_find(rows, hosts->hash) != NO_ROW) > allowed))
    return;
  int parts[MOST_HOSTS][MOST_HOSTS * MOST_IN_A_ROW], counts[MOST_HOSTS] = {0}, n_rest = 0;
  for (int h = 0; h < hosts->n; h++)
    for (int p = 0; p < rows->all[hosts->rows[h]].n; p++) {
      int part = rows->all[hosts->rows[h]].parts[p];
      if (hosts->places[h] >> p & 1) {
        parts[0][counts[0]++] = part;
        size += rows->sizes[part];
        continue;
      }
      int at = scramble_pick(&exchange->random, n_rest + 1);
      exchange->rest[n_rest++] = exchange->rest[at];
      exchange->rest[at] = part;
      total += rows->sizes[part];
    }
  exchange->nodes = MOST_NODES;
  bool fits = n_rest < 64 && counts[0] <= MOST_IN_A_ROW &&
              is_allowed(rows, parts[0], (UINT64_C(1) << counts[0]) - 1, size) &&
              total <= (hosts->n - 1) * rows->room &&
              deal(exchange, (UINT64_C(1) << n_rest) - 1, total, hosts->n - 1);
  exchange->work += 45 + 10 * (n_rest + MOST_NODES - exchange->nodes);
  uint64_t made[MOST_HOSTS] = {hosts->hash};
  for (int r = 0; fits && r < hosts->n; r++) {
    for (uint64_t left = r > 0 ? exchange->dealt[r] : 0; left; left &= left - 1) {
      int part = parts[r][counts[r]++] = exchange->rest[__builtin_ctzll(left)];
      made[r] += rows->keys[part];
    }
    fits = counts[r] <= MOST_IN_A_ROW;
  }
  int change = fits ? change_for(exchange, hosts, made, amount) : INT_MAX;
  if (change > allowed)
    return;
  for (int h = 0; h < hosts->n; h++)
    rows_take(rows, hosts->rows[h], amount);
  for (int r = 0; r < hosts->n; r++) {
    rows_add(rows, parts[r], counts[r], amount);
    exchange->work += 45 + 11 * counts[r] * counts[r];
  }
  exchange->energy += change;
}

static inline void add_host(Hosts *hosts, int row, Subset subset) {
  hosts->rows[hosts->n] = row;
  hosts->places[hosts->n++] = subset.places;
  hosts->hash += subset.hash;
}

/* Adds a host of a subset that fills a new row of `size` to within `slack`, if chance finds one. */
static inline bool complete(Exchange *exchange, Hosts *hosts, int64_t size, int64_t slack) {
  const Rows *rows = exchange->rows;
  int64_t wanted = rows->room - size - pick_up_to(exchange, slack);
  const Shelf *shelf = wanted > 0 ? rows_shelf(rows, wanted) : NULL;
  if (!shelf || shelf->n == 0)
    return false;
  Holder holder = shelf->holders[scramble_pick(&exchange->random, shelf->n)];
  add_host(hosts, holder.row, rows->all[holder.row].subsets[holder.subset]);
  return size + rows->all[holder.row].subsets[holder.subset].size <= rows->room;
}

/* A row changes some of its parts for others that are no smaller. */
static void swap_parts(Exchange *exchange) {
  Hosts hosts = {0};
  int index = any_row(exchange);
  const Row *row = &exchange->rows->all[index];
  int s = scramble_pick(&exchange->random, row->n_subsets + 1);
  Subset given = s < row->n_subsets ? row->subsets[s] : (Subset){0};
  add_host(&hosts, index, (Subset){0, row->hash - given.hash, ~given.places});
  if (complete(exchange, &hosts, row->size - given.size, exchange->rows->room - row->size))
    try_step(exchange, &hosts);
}

/* A further host, which gives nothing to the first new row, makes the rest easier to deal. */
static void try_with_help(Exchange *exchange, Hosts *hosts) {
  if (hosts->n < MOST_HOSTS && scramble_pick(&exchange->random, 2) == 0)
    add_host(hosts, like_row(exchange, exchange->rows->all[hosts->rows[0]].amount), (Subset){0});
  try_step(exchange, hosts);
}

/* Three rows each give parts to a new one. */
static void form_row(Exchange *exchange) {
  const Rows *rows = exchange->rows;
  Hosts hosts = {0};
  int64_t size = 0, slack = 0;
  for (int index = any_row(exchange); hosts.n < 2;
       index = hosts.n < 2 ? like_row(exchange, rows->all[index].amount) : index) {
    const Row *row = &rows->all[index];
    Subset subset = row->subsets[scramble_pick(&exchange->random, row->n_subsets)];
    add_host(&hosts, index, subset);
    size += subset.size;
    slack += rows->room - row->size;
  }
  if (complete(exchange, &hosts, size, slack))
    try_with_help(exchange, &hosts);
}

/* Takes the part from a host that has one to spare, or else from a further row. */
static bool find_part(Exchange *exchange, Hosts *hosts, int part, int barred) {
  const Rows *rows = exchange->rows;
  for (int h = 0; h < hosts->n; h++)
    for (int p = 0; p < rows->all[hosts->rows[h]].n; p++)
      if (rows->all[hosts->rows[h]].parts[p] == part && !(hosts->places[h] >> p & 1)) {
        hosts->places[h] |= 1U << p;
        hosts->hash += rows->keys[part];
        return true;
      }
  const Shelf *shelf = rows_shelf(rows, rows->sizes[part]);
  exchange->work += 16;
  for (int k = 0, at = scramble_pick(&exchange->random, shelf->n);
       k < shelf->n && hosts->n < MOST_HOSTS; k++, at = at + 1 < shelf->n ? at + 1 : 0) {
    Holder holder = shelf->holders[at];
    if (holder.row != barred &&
        rows->all[holder.row].subsets[holder.subset].hash == rows->keys[part]) {
      add_host(hosts, holder.row, rows->all[holder.row].subsets[holder.subset]);
      return true;
    }
  }
  return false;
}

/* Other rows give the parts for more sheets of one that there is. */
static void lengthen_row(Exchange *exchange) {
  Hosts hosts = {0};
  int index = any_row(exchange);
  const Row *row = &exchange->rows->all[index];
  for (int p = 0; p < row->n; p++)
    if (!find_part(exchange, &hosts, row->parts[p], index))
      return;
  if (hosts.n > 1)
    try_with_help(exchange, &hosts);
}

GArray *exchange_parts(Rows *rows, int64_t min_run, GRand *random, Effort *effort) {
  Exchange exchange = {rows, min_run, .random = (uint64_t)g_rand_int(random) << 32 | 1};
  const double *range = g_rand_boolean(random) ? WARM : COLD;
  GArray *best = NULL;
  int least = 0;
  bool melted = false;
  for (int64_t began = effort->spent; !effort_over(effort); exchange.work = 0) {
    double progress = (double)(effort->spent - began) / (double)(effort->allowed - began);
    if (range == COLD && !melted && progress > MELTING) { /* it is frozen already */
      range = WARM;
      began = effort->spent;
      continue;
    }
    melted = melted || abs(exchange.energy) > FROZEN_WITHIN;
    double odds = exp(-1 / (range[0] * pow(range[1] / range[0], progress)));
    exchange.odds[0] = (uint64_t)ldexp(odds, 64);
    exchange.odds[1] = (uint64_t)ldexp(odds * odds, 64);
    for (int step = 0; step < STEPS_BETWEEN_LOOKS; step++) {
      (step % 8 == 0 ? swap_parts : step % 4 == 1 ? lengthen_row : form_row)(&exchange);
      if (exchange.energy >= least)
        continue;
      least = exchange.energy;
      best = best ? g_array_set_size(best, 0) : g_array_new(FALSE, FALSE, sizeof(Row));
      for (int r = 0; r < rows->n_live; r++)
        g_array_append_val(best, rows->all[rows->live[r]]);
      exchange.work += 35 * (int64_t)rows->n_live;
    }
    effort->spent += exchange.work + 45 * (int64_t)STEPS_BETWEEN_LOOKS;
  }
  return best;
}
