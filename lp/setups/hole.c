#include "lp/setups/hole.h"

#include <math.h>

#include "model/plant/line_up.h"

enum {
  MOST_LORE = 4000,
  MOST_LORE_PIECES = 200000,
  MOST_LISTED = 1500,
  MOST_RECALLED = 60,   /* patterns from the guide and the lore for one hole */
  MOST_LOOKED_UP = 300, /* of the guide's patterns, for one order */
};

struct Lore {
  GPtrArray *patterns;
  GHashTable *known;
  int64_t pieces;
};

Lore *lore_new(void) {
  Lore *lore = g_new(Lore, 1);
  *lore = (Lore){patterns_new(), g_hash_table_new(pattern_hash, pattern_alike), 0};
  return lore;
}

void lore_free(Lore *lore) {
  g_hash_table_unref(lore->known);
  g_ptr_array_unref(lore->patterns);
  g_free(lore);
}

static void lore_add(Lore *lore, const Pattern *pattern) {
  if (g_hash_table_contains(lore->known, pattern))
    return;
  if (lore->patterns->len >= MOST_LORE || lore->pieces > MOST_LORE_PIECES) {
    guint older = (lore->patterns->len + 1) / 2;
    for (guint p = 0; p < older; p++) {
      lore->pieces -= ((const Pattern *)lore->patterns->pdata[p])->n_pieces;
      g_hash_table_remove(lore->known, lore->patterns->pdata[p]);
    }
    g_ptr_array_remove_range(lore->patterns, 0, older);
  }
  g_ptr_array_add(lore->patterns, pattern_ref(pattern));
  g_hash_table_add(lore->known, (void *)pattern);
  lore->pieces += pattern->n_pieces;
}

static void add_filling(Hole *hole, const Pattern *pattern) {
  /* Without the lanes of other orders it would waste too much. */
  for (int k = 0; hole->search->problem->needs_fillers && k < pattern->n_yields; k++)
    if (hole->slot_of[pattern->yields[k].order] < 0)
      return;
  Filling filling = {pattern, (int)hole->yields->len, 0};
  EACH_YIELD (yield, pattern) {
    Yield mine = {hole->slot_of[yield->order], yield->count};
    if (mine.order >= 0)
      g_array_append_val(hole->yields, mine);
  }
  filling.n = (int)hole->yields->len - filling.first;
  g_array_append_val(hole->fillings, filling);
  g_ptr_array_add(hole->patterns, pattern_ref(pattern));
  hole->search->effort.spent += 60 + 10 * pattern->n_yields;
}

static void set_lack(const Problem *problem, Slot *slot, const Tally *rest) {
  slot->firm = MAX(0, problem->demands[slot->order].min - rest->made[slot->order]);
  slot->need = tally_need(rest, problem, slot->order);
  slot->room = MAX(0, job_ceiling(problem->job, slot->order, 1) - rest->made[slot->order]);
}

static void add_slot(Hole *hole, int order, const Tally *rest, int stock) {
  const Problem *problem = hole->search->problem;
  const Demand *demand = &problem->demands[order];
  Slot *slot = &hole->slots[hole->n_slots];
  hole->slot_of[order] = hole->n_slots++;
  *slot = (Slot){.order = order,
                 .pitch = job_pitch(problem->job, order),
                 .value = hole->guide->values[order],
                 .charge = demand->charge,
                 .share = order_area(&problem->job->orders[order]) * demand->rate /
                          job_stock_area(problem->job, stock, (int64_t)problem->unit),
                 .salt = (uint64_t)g_rand_int(hole->search->random) << 32 | 1};
  slot->salt |= g_rand_int(hole->search->random);
  set_lack(problem, slot, rest);
}

/* Stock prices so low that every pattern passes, yet in the order of the costs. */
static double *open_prices(const Hole *hole, double share) {
  const Problem *problem = hole->search->problem;
  int group = problem->job->orders[hole->slots[0].order].group;
  double *to_beat = g_new(double, problem->n_stocks);
  for (int s = 0; s < problem->n_stocks; s++)
    to_beat[s] = problem_serves(problem, group, s) && hole->on_hand[s] > 0
                     ? share * problem->costs[s]
                     : INFINITY;
  return to_beat;
}

static bool list_all(Hole *hole) {
  const Problem *problem = hole->search->problem;
  g_autofree Want *wants = g_new(Want, hole->n_slots);
  g_autofree double *to_beat = open_prices(hole, 1e-12);
  for (int k = 0; k < hole->n_slots; k++)
    wants[k] =
        (Want){hole->slots[k].order, problem->demands[hole->slots[k].order].worth, UNLIMITED};
  Request request = {problem->job,
                     wants,
                     hole->n_slots,
                     to_beat,
                     DEPTH_INSTANT,
                     MOST_LISTED,
                     .effort = &hole->search->effort};
  g_autoptr(GPtrArray) patterns = patterns_new();
  bool complete = problem->generator->seed(&request, patterns);
  for (guint p = 0; p < patterns->len; p++)
    add_filling(hole, patterns->pdata[p]);
  return complete;
}

typedef struct {
  const Pattern *pattern;
  double merit;
} Recalled;

/* Keeps the patterns that would be worth most here, best first. Returns how many there are now. */
static int consider(const Hole *hole, const Pattern *pattern, Recalled *best, int n) {
  const Problem *problem = hole->search->problem;
  double worth = 0;
  EACH_YIELD (yield, pattern) {
    const Slot *slot =
        hole->slot_of[yield->order] >= 0 ? &hole->slots[hole->slot_of[yield->order]] : NULL;
    if (slot)
      worth +=
          slot->value * problem->demands[slot->order].rate * (double)MIN(yield->count, slot->need);
  }
  hole->search->effort.spent += 6 + 2 * pattern->n_yields;
  double merit = worth / problem->costs[pattern->stock];
  if (merit < 0.6 || (n == MOST_RECALLED && merit <= best[n - 1].merit))
    return n;
  for (int at = 0; at < n; at++)
    if (best[at].merit == merit && best[at].pattern->stock == pattern->stock &&
        (best[at].pattern == pattern || merit < 0.999))
      return n;
  int at = MIN(n, MOST_RECALLED - 1);
  for (; at > 0 && best[at - 1].merit < merit; at--)
    best[at] = best[at - 1];
  best[at] = (Recalled){pattern, merit};
  return MIN(n + 1, MOST_RECALLED);
}

static void recall(Hole *hole) {
  Recalled best[MOST_RECALLED];
  int n = 0;
  for (int k = 0; k < hole->n_slots; k++) {
    const GPtrArray *patterns = hole->guide->of_order->pdata[hole->slots[k].order];
    for (guint p = 0; p < MIN(patterns->len, MOST_LOOKED_UP); p++)
      n = consider(hole, patterns->pdata[p], best, n);
  }
  for (guint p = 0; p < hole->lore->patterns->len; p++)
    n = consider(hole, hole->lore->patterns->pdata[p], best, n);
  for (int at = 0; at < n; at++)
    add_filling(hole, best[at].pattern);
}

/* Where widths count, a hole is filled on those that its orders' group has already. */
static void keep_to_widths(Hole *hole, const Runs *kept) {
  const Job *job = hole->search->problem->job;
  int group = job->orders[runs_at(hole->taken, 0)->pattern->yields[0].order].group;
  g_autofree bool *in_use = g_new0(bool, job->n_stocks);
  for (guint r = 0; r < kept->len + hole->taken->len; r++) {
    const Pattern *pattern =
        (r < kept->len ? runs_at(kept, r) : runs_at(hole->taken, r - kept->len))->pattern;
    in_use[pattern->stock] |= job->orders[pattern->yields[0].order].group == group;
  }
  for (int s = 0; s < job->n_stocks; s++)
    if (!in_use[s])
      hole->on_hand[s] = 0;
}

/* What the machine's hours leave room for, beside the rest and so many setups. */
static int64_t amount_in_time(const Problem *problem, const Tally *rest, int setups) {
  if (problem->capacity == UNLIMITED)
    return UNLIMITED;
  return MAX(0, problem->capacity - rest->total - problem_setting_up(problem, setups));
}

/* Such an order may need to run alone, on a width that is not yet in use. */
static bool holds_oversplit(const Hole *hole, const Runs *kept) {
  int most = hole->search->terms.max_splits;
  if (most == 0)
    return false;
  g_autofree int *here = line_up_splits(hole->search->problem->job, hole->taken);
  g_autofree int *elsewhere = line_up_splits(hole->search->problem->job, kept);
  for (guint r = 0; r < hole->taken->len; r++)
    EACH_YIELD (yield, runs_at(hole->taken, r)->pattern)
      if (here[yield->order] + elsewhere[yield->order] > most)
        return true;
  return false;
}

static void count_runs_left(Hole *hole, const Runs *kept) {
  g_autofree int *splits = line_up_splits(hole->search->problem->job, kept);
  for (Slot *slot = hole->slots; slot < hole->slots + hole->n_slots; slot++)
    slot->runs_left = hole->search->terms.max_splits - splits[slot->order];
}

Hole *hole_new(Search *search, const Guide *guide, Lore *lore, const Runs *taken, const Runs *kept,
               const Tally *rest) {
  const Problem *problem = search->problem;
  int most_slots = 0;
  for (guint r = 0; r < taken->len; r++)
    most_slots += runs_at(taken, r)->pattern->n_yields;
  Hole *hole = g_new(Hole, 1);
  *hole = (Hole){.search = search,
                 .guide = guide,
                 .lore = lore,
                 .taken = taken,
                 .slots = g_new(Slot, most_slots),
                 .slot_of = g_new(int, problem->n_orders),
                 .on_hand = g_new(int64_t, problem->n_stocks),
                 .fillings = g_array_sized_new(FALSE, FALSE, sizeof(Filling), 256),
                 .yields = g_array_sized_new(FALSE, FALSE, sizeof(Yield), 512),
                 .patterns = patterns_new()};
  for (int i = 0; i < problem->n_orders; i++)
    hole->slot_of[i] = -1;
  for (int s = 0; s < problem->n_stocks; s++)
    hole->on_hand[s] =
        MIN(tally_on_hand(rest, problem, s), amount_in_time(problem, rest, (int)kept->len + 1));
  for (guint r = 0; r < taken->len; r++)
    EACH_YIELD (yield, runs_at(taken, r)->pattern)
      if (hole->slot_of[yield->order] < 0)
        add_slot(hole, yield->order, rest, runs_at(taken, r)->pattern->stock);
  if (terms_weigh_widths(&search->terms) && !holds_oversplit(hole, kept))
    keep_to_widths(hole, kept);
  if (search->terms.max_splits > 0)
    count_runs_left(hole, kept);
  hole->complete = problem->divisible && list_all(hole);
  if (!hole->complete)
    recall(hole);
  for (guint r = 0; r < taken->len && !hole->complete; r++)
    add_filling(hole, runs_at(taken, r)->pattern);
  search->effort.spent += 1500 + problem->n_orders;
  return hole;
}

void hole_narrow(Hole *hole, const Tally *rest, const double *values, const GPtrArray *patterns) {
  const Problem *problem = hole->search->problem;
  for (Slot *slot = hole->slots; slot < hole->slots + hole->n_slots; slot++) {
    set_lack(problem, slot, rest);
    slot->value = CLAMP(values[slot->order], 0, problem->dearest);
  }
  for (int s = 0; s < problem->n_stocks; s++)
    hole->on_hand[s] = tally_on_hand(rest, problem, s);
  g_array_set_size(hole->fillings, 0);
  g_array_set_size(hole->yields, 0);
  g_ptr_array_set_size(hole->patterns, 0);
  recall(hole);
  for (guint p = 0; p < patterns->len; p++)
    add_filling(hole, patterns->pdata[p]);
}

void hole_free(Hole *hole) {
  g_array_unref(hole->fillings);
  g_array_unref(hole->yields);
  g_ptr_array_unref(hole->patterns);
  g_free(hole->slots);
  g_free(hole->slot_of);
  g_free(hole->on_hand);
  g_free(hole);
}

void hole_generate(Hole *hole, const int64_t *made, int64_t amount, double bonus) {
  Search *search = hole->search;
  const Problem *problem = search->problem;
  g_autofree Want *wants = g_new(Want, hole->n_slots);
  g_autofree double *to_beat = open_prices(hole, 0);
  Depth depth = problem_fair_depth(problem);
  Request request = {problem->job, wants, 0, to_beat, depth, 3, .effort = &search->effort};
  for (int k = 0; k < hole->n_slots; k++) {
    const Slot *slot = &hole->slots[k];
    const Demand *demand = &problem->demands[slot->order];
    int64_t each = MAX(1, amount / slot->pitch), need = slot->need - made[k];
    int64_t limit = need > 0 ? MIN(divide_up(need, each), (slot->room - made[k]) / each) : 0;
    if (limit <= 0)
      continue;
    double value = 0.8 * slot->value + 0.2 * demand->worth;
    if (limit * each >= slot->firm - made[k])
      value += bonus * MIN(1, 4 * slot->share) / (double)(limit * each);
    value *= demand->rate * (1 + 0.03 * search_chance(search));
    wants[request.n_wants++] = (Want){slot->order, value, limit};
  }
  g_autoptr(GPtrArray) patterns = patterns_new();
  if (request.n_wants > 0)
    problem->generator->price(&request, patterns, NULL);
  for (guint p = 0; p < patterns->len; p++) {
    add_filling(hole, patterns->pdata[p]);
    lore_add(hole->lore, patterns->pdata[p]);
  }
}
