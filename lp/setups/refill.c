/* A beam search that adds one run at each level. A run goes on until it completes some order, at
 * that order's target or at its maximum, as in Haessler's sequential procedure ("A heuristic
 * programming solution to a nonlinear cutting stock problem", 1971); on sheets its pattern holds
 * only as many pieces as its length leaves room for.
 *
 * Partial refills are ranked by their cost, the LP's value of what they still lack, and a guess at
 * the runs that this will take. */
#include "lp/setups/refill.h"

#include <math.h>
#include <string.h>

#include "model/plant/line_up.h"

enum { COUNTS_TRIED = 3, LENGTHS_A_LEVEL = 1, LENGTHS_AN_OPENING = 8, LONGEST_OVER_MEAN = 8 };

/* What a slot adds to a state's figures. */
typedef struct {
  double least; /* that its remainder must cost */
  double guess;
  double charge; /* if it were left as it is */
  int open;
} Outlook;

typedef struct {
  int parent, filling;
  int64_t amount;
  double cost, rank;
  Outlook outlook;
  uint64_t made_hash, runs_hash;
} State;

typedef struct {
  Hole *hole;
  const RefillTerms *terms;
  bool divisible;
  int64_t min_run;

  uint64_t taken_hash;   /* of the runs that were taken out */
  GArray *states, *made; /* `made` holds a row of slots for each state */
  int *uses;             /* the runs that hold each slot, in the state being expanded */
  Outlook *outlooks;     /* of the slots, in the state being expanded */
  State *beam, best;
  int n_beam, level;
  double most;
} Beam;

static const State *state_at(const Beam *beam, int index) {
  return &g_array_index(beam->states, State, index);
}

static int64_t *made_at(const Beam *beam, int index) {
  return &g_array_index(beam->made, int64_t, index * beam->hole->n_slots);
}

/* Near 1, and the same for a slot throughout one refill. Without it the beam would always finish
 * the same orders first. */
static inline double whim(const Beam *beam, const Slot *slot) {

  return 1 + beam->terms->scatter * ((double)(slot->salt >> 40) / (1 << 23) - 1);
}

static inline Outlook outlook_of(const Beam *beam, const Slot *slot, int64_t made) {
  int64_t need = slot->need - made, firm = MAX(0, slot->firm - made);
  if (need <= 0)
    return (Outlook){0};
  double optional = (double)(need - firm);
  Outlook outlook = {.charge = slot->charge * optional, .open = firm > 0};
  double worth = slot->value * (double)firm + MIN(slot->value, slot->charge) * optional;
  outlook.least = worth * beam->hole->guide->certainty;
  outlook.guess = worth * (1 + beam->terms->markup);
  if (firm == 0)
    return outlook;
  /* An exact count of small pieces takes a share of a run for each of its binary digits. */
  int digits =
      __builtin_clzll((uint64_t)(slot->room - slot->firm + 1)) - __builtin_clzll((uint64_t)firm);
  outlook.guess +=
      beam->terms->run_guess *
      (beam->divisible ? whim(beam, slot) : MIN(1, slot->share * (2 + MAX(0, digits))));
  if ((double)(slot->room - made + 1) * (double)slot->pitch <= (double)beam->min_run)
    outlook.guess += beam->terms->short_price / 2;
  return outlook;
}

static inline void add_outlook(Outlook *sum, Outlook more, int sign) {
  sum->least += sign * more.least;
  sum->guess += sign * more.guess;
  sum->charge += sign * more.charge;
  sum->open += sign * more.open;
}

/* How many of a yield a run of `amount` keeps in its pattern. */
static inline int kept_count(const Beam *beam, Yield yield, const int64_t *made, int64_t amount) {
  const Slot *slot = &beam->hole->slots[yield.order];
  int64_t need = slot->need - made[yield.order], room = slot->room - made[yield.order];
  if (need <= 0 || beam->divisible || yield.count * amount <= need)
    return need > 0 ? yield.count : 0;
  return (int)MIN(yield.count, MIN(divide_up(need, amount), room / amount));
}

static inline int64_t pieces_of(const Beam *beam, Yield yield, const int64_t *made,
                                int64_t amount) {
  return kept_count(beam, yield, made, amount) *
         (beam->divisible ? amount / beam->hole->slots[yield.order].pitch : amount);
}

double refill_run_cost(const Hole *hole, const RefillTerms *terms, int stock, int64_t amount) {
  return problem_run_cost(hole->search->problem, stock, amount) + terms->run_price +
         (amount < hole->search->terms.min_run) * terms->short_price;
}

static uint64_t run_hash(uint64_t pieces_hash, int stock) {
  uint64_t hash = (pieces_hash + (uint64_t)stock) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ hash >> 29;
}

static void keep_in_beam(Beam *beam, const State *state) {
  int width = beam->terms->width, at = 0;
  if (beam->n_beam == width && state->rank >= beam->beam[width - 1].rank)
    return;
  while (at < beam->n_beam && beam->beam[at].made_hash != state->made_hash)
    at++;
  if (at < beam->n_beam && beam->beam[at].rank <= state->rank)
    return;
  if (at == beam->n_beam)
    at = beam->n_beam < width ? beam->n_beam++ : width - 1;
  for (; at > 0 && beam->beam[at - 1].rank > state->rank; at--)
    beam->beam[at] = beam->beam[at - 1];
  beam->beam[at] = *state;
  beam->hole->search->effort.spent += 10 + 2 * width;
}

/* An order that a run leaves open with no runs to spare pays for the next one at once. */
static int splits_paid(const Beam *beam, int k, int64_t made) {
  const Slot *slot = &beam->hole->slots[k];
  return (beam->uses[k] == 0 && slot->runs_left <= 0) +
         (made < slot->firm && beam->uses[k] + 1 >= slot->runs_left);
}

static void count_uses(Beam *beam, int index) {
  const Hole *hole = beam->hole;
  memset(beam->uses, 0, (size_t)hole->n_slots * sizeof *beam->uses);
  for (; index > 0; index = state_at(beam, index)->parent) {
    const Filling *filling =
        &g_array_index(hole->fillings, Filling, state_at(beam, index)->filling);
    for (int k = 0; k < filling->n; k++)
      beam->uses[g_array_index(hole->yields, Yield, filling->first + k).order]++;
  }
}

static void try_run(Beam *beam, int parent, int f, int64_t amount) {
  const Hole *hole = beam->hole;
  const Filling *filling = &g_array_index(hole->fillings, Filling, f);
  const Yield *yields = &g_array_index(hole->yields, Yield, filling->first);
  const int64_t *made = made_at(beam, parent);
  State state = *state_at(beam, parent);
  uint64_t hash = 0;
  for (const Yield *yield = yields; yield < yields + filling->n; yield++) {
    const Slot *slot = &hole->slots[yield->order];
    int64_t pieces = pieces_of(beam, *yield, made, amount);
    if (pieces == 0)
      continue;
    hash += slot->salt * (uint64_t)pieces;
    if (beam->uses)
      state.cost += 2 * beam->terms->short_price *
                    splits_paid(beam, yield->order, made[yield->order] + pieces);
    add_outlook(&state.outlook, beam->outlooks[yield->order], -1);
    add_outlook(&state.outlook, outlook_of(beam, slot, made[yield->order] + pieces), 1);
  }
  hole->search->effort.spent += 6 + 5 * filling->n;
  state.cost += refill_run_cost(hole, beam->terms, filling->pattern->stock, amount);
  if (hash == 0 ||
      state.cost + state.outlook.least + (state.outlook.open > 0) * beam->terms->run_price >=
          beam->most)
    return;
  state.parent = parent;
  state.filling = f;
  state.amount = amount;
  state.made_hash += hash;
  state.runs_hash += run_hash(hash, filling->pattern->stock);
  state.rank = state.cost + state.outlook.guess;
  if (state.outlook.open == 0 && state.cost + state.outlook.charge < beam->most &&
      state.runs_hash != beam->taken_hash) {
    beam->best = state;
    beam->most = state.cost + state.outlook.charge;
  }
  if (beam->level < beam->terms->most_runs &&
      (state.outlook.open > 0 || state.outlook.charge > 1e-9 * state.cost))
    keep_in_beam(beam, &state);
}

static int64_t on_hand_at(const Beam *beam, int index, int stock) {
  int64_t left = beam->hole->on_hand[stock];
  for (; index > 0 && left <= LONGEST_ROLL; index = state_at(beam, index)->parent)
    if (g_array_index(beam->hole->fillings, Filling, state_at(beam, index)->filling)
            .pattern->stock == stock)
      left -= state_at(beam, index)->amount;
  return left;
}

/* Tries the lengths at which a schema completes one of its orders. */
static void try_lengths(Beam *beam, int parent, int f, const Yield *yields, int n,
                        int64_t longest) {
  const int64_t *made = made_at(beam, parent);
  int64_t shortest = 0;
  bool bounded = longest <= LONGEST_ROLL;
  for (int k = 0; k < n; k++)
    if (beam->hole->slots[yields[k].order].need <= made[yields[k].order])
      return;
  for (const Yield *yield = yields; yield < yields + n; yield++) {
    const Slot *slot = &beam->hole->slots[yield->order];
    shortest = MAX(shortest, slot->pitch);
    if (slot->room > UNLIMITED / 2)
      continue;
    int64_t chops = divide_up(slot->room - made[yield->order], yield->count) + 1;
    longest = MIN(longest, MIN(chops, LONGEST_ROLL / slot->pitch) * slot->pitch - 1);
    bounded = true;
  }
  int64_t last_chop = 0;
  for (const Yield *yield = yields; yield < yields + n; yield++) {
    const Slot *slot = &beam->hole->slots[yield->order];
    last_chop = MAX(last_chop, longest - longest % slot->pitch);
    for (int firm = 0; firm <= (slot->firm < slot->need && slot->firm > made[yield->order]);
         firm++) {
      int64_t lacking = (firm ? slot->firm : slot->need) - made[yield->order];
      int64_t length = MAX(
          shortest, MIN(divide_up(lacking, yield->count), UNLIMITED / slot->pitch) * slot->pitch);
      if (length <= longest)
        try_run(beam, parent, f,
                length < beam->min_run && beam->min_run <= longest ? beam->min_run : length);
    }
  }
  if (bounded && last_chop >= shortest)
    try_run(beam, parent, f, beam->min_run <= longest ? MAX(last_chop, beam->min_run) : last_chop);
  beam->hole->search->effort.spent += 12 * n;
}

/* Tries the numbers of sheets at which a pattern completes one of its orders, or nearly. */
static void try_sheets(Beam *beam, int parent, int f, const Yield *yields, int n, int64_t on_hand) {
  const int64_t *made = made_at(beam, parent);
  int64_t tried[64];
  int n_tried = 0;
  for (const Yield *yield = yields; yield < yields + n; yield++) {
    const Slot *slot = &beam->hole->slots[yield->order];
    int64_t need = slot->need - made[yield->order], room = slot->room - made[yield->order];
    int most = (int)MIN(yield->count, need);
    for (int count = most; count > MAX(0, most - COUNTS_TRIED); count--) {
      int64_t sheets = MIN(divide_up(need, count), room / count);
      if (sheets < beam->min_run && (count == 1 || beam->min_run * count <= room))
        sheets = MIN(beam->min_run, room / count);
      sheets = MIN(sheets, on_hand);
      int at = 0;
      while (at < n_tried && tried[at] != sheets)
        at++;
      if (at < n_tried || at == G_N_ELEMENTS(tried) || sheets == 0)
        continue;
      tried[n_tried++] = sheets;
      try_run(beam, parent, f, sheets);
    }
  }
  beam->hole->search->effort.spent += 15 * n;
}

/* Draws a length at which some open order comes out even, near what each of the runs to come would
 * have to be. */
static int64_t draw_amount(Beam *beam, int index) {
  Hole *hole = beam->hole;
  const int64_t *made = made_at(beam, index);
  double units = 0;
  for (int k = 0; k < hole->n_slots; k++)
    units += hole->slots[k].share * (double)MAX(0, hole->slots[k].need - made[k]) *
             (double)hole->slots[k].pitch;
  int runs_left = MAX(1, beam->terms->runs_hoped - beam->level + 1);
  double aim = units / runs_left *
               pow(MIN(runs_left, LONGEST_OVER_MEAN), search_chance(hole->search)) *
               (1.15 - 0.3 * search_chance(hole->search));
  int64_t best = 1;
  double nearest = INFINITY;
  for (int k = 0; k < hole->n_slots; k++) {
    int64_t need = hole->slots[k].need - made[k],
            count = MAX(1, llround((double)need * (double)hole->slots[k].pitch / MAX(aim, 1)));
    if (need <= 0)
      continue;
    int64_t turns = MIN(divide_up(need, count), (hole->slots[k].room - made[k]) / count);
    int64_t amount = hole->slots[k].pitch * CLAMP(turns, 1, UNLIMITED / hole->slots[k].pitch);
    double distance = fabs(log((double)amount / MAX(aim, 1))) + 0.3 * search_chance(hole->search) +
                      0.5 * (count * (amount / hole->slots[k].pitch) < need);
    if (distance < nearest) {
      nearest = distance;
      best = amount;
    }
  }
  return MAX(best, MIN(beam->min_run, (int64_t)units));
}

static void expand(Beam *beam, int index, int lengths) {
  Hole *hole = beam->hole;
  if (beam->uses)
    count_uses(beam, index);
  for (int g = 0; g < lengths; g++)
    hole_generate(hole, made_at(beam, index), draw_amount(beam, index), beam->terms->run_guess);
  for (int k = 0; k < hole->n_slots; k++)
    beam->outlooks[k] = outlook_of(beam, &hole->slots[k], made_at(beam, index)[k]);
  for (int f = 0; f < (int)hole->fillings->len; f++) {
    const Filling *filling = &g_array_index(hole->fillings, Filling, f);
    (beam->divisible ? try_lengths : try_sheets)(
        beam, index, f, &g_array_index(hole->yields, Yield, filling->first), filling->n,
        on_hand_at(beam, index, filling->pattern->stock));
  }
  hole->search->effort.spent += 4 * (int64_t)hole->fillings->len;
}

static void add_state(Beam *beam, const State *state) {
  const Filling *filling = &g_array_index(beam->hole->fillings, Filling, state->filling);
  int index = (int)beam->states->len, n = beam->hole->n_slots;
  g_array_append_vals(beam->states, state, 1);
  g_array_set_size(beam->made, (guint)((index + 1) * n));
  memcpy(made_at(beam, index), made_at(beam, state->parent), (size_t)n * sizeof(int64_t));
  for (int k = 0; k < filling->n; k++) {
    Yield yield = g_array_index(beam->hole->yields, Yield, filling->first + k);
    made_at(beam, index)[yield.order] +=
        pieces_of(beam, yield, made_at(beam, state->parent), state->amount);
  }
}

static void append_run(const Beam *beam, const State *state, Runs *runs) {
  const Hole *hole = beam->hole;
  const Pattern *pattern = g_array_index(hole->fillings, Filling, state->filling).pattern;
  g_autofree int *counts = g_new0(int, pattern->n_yields);
  for (int k = 0; k < pattern->n_yields; k++) {
    Yield yield = {hole->slot_of[pattern->yields[k].order], pattern->yields[k].count};
    if (yield.order >= 0)
      counts[k] = kept_count(beam, yield, made_at(beam, state->parent), state->amount);
  }
  g_autoptr(Pattern) kept = pattern_reduce(hole->search->problem->job, pattern, counts);
  runs_append(runs, kept, state->amount, 0);
}

double refill_cost(const Hole *hole, const RefillTerms *terms, const Runs *runs) {
  g_autofree int64_t *made = g_new0(int64_t, hole->n_slots);
  double cost = 0;
  for (const Run *run = runs_at(runs, 0); run < runs_at(runs, runs->len); run++) {
    cost += refill_run_cost(hole, terms, run->pattern->stock, run->amount);
    EACH_YIELD (yield, run->pattern)
      made[hole->slot_of[yield->order]] +=
          yield_pieces(hole->search->problem->job, *yield, run->amount);
  }
  g_autofree int *splits =
      hole->search->terms.max_splits > 0 ? line_up_splits(hole->search->problem->job, runs) : NULL;
  for (int k = 0; splits && k < hole->n_slots; k++)
    cost += 2 * terms->short_price *
            MAX(0, splits[hole->slots[k].order] - MAX(0, hole->slots[k].runs_left));
  for (int k = 0; k < hole->n_slots; k++)
    cost += hole->slots[k].charge *
            (double)MAX(0, hole->slots[k].need - MAX(made[k], hole->slots[k].firm));
  return cost;
}

static uint64_t hash_taken(const Hole *hole) {
  uint64_t all = 0;
  for (const Run *run = runs_at(hole->taken, 0); run < runs_at(hole->taken, hole->taken->len);
       run++) {
    uint64_t hash = 0;
    EACH_YIELD (yield, run->pattern)
      hash += hole->slots[hole->slot_of[yield->order]].salt *
              (uint64_t)yield_pieces(hole->search->problem->job, *yield, run->amount);
    all += run_hash(hash, run->pattern->stock);
  }
  return all;
}

static Beam beam_start(Hole *hole, const RefillTerms *terms) {
  Beam beam = {.hole = hole,
               .terms = terms,
               .divisible = hole->search->problem->divisible,
               .min_run = hole->search->terms.min_run,

               .taken_hash = hash_taken(hole),
               .states = g_array_set_size(g_array_sized_new(FALSE, TRUE, sizeof(State), 128), 1),
               .made = g_array_set_size(g_array_sized_new(FALSE, TRUE, sizeof(int64_t), 1024),
                                        (guint)hole->n_slots),
               .uses = hole->search->terms.max_splits > 0 ? g_new(int, hole->n_slots) : NULL,
               .outlooks = g_new(Outlook, hole->n_slots),
               .beam = g_new0(State, terms->width),
               .most = terms->most};
  for (int k = 0; k < hole->n_slots; k++)
    add_outlook(&g_array_index(beam.states, State, 0).outlook,
                outlook_of(&beam, &hole->slots[k], 0), 1);
  return beam;
}

static void beam_clear(Beam *beam) {
  g_array_unref(beam->states);
  g_array_unref(beam->made);
  g_free(beam->uses);
  g_free(beam->outlooks);
  g_free(beam->beam);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Beam, beam_clear)

Runs *refill(Hole *hole, const RefillTerms *terms) {
  g_auto(Beam) beam = beam_start(hole, terms);
  for (int first = 0, end = 1; first < end && !search_over(hole->search);
       end = (int)beam.states->len) {
    beam.level++;
    beam.n_beam = 0;
    for (int index = first; index < end; index++)
      expand(&beam, index, !hole->complete && index == first ? LENGTHS_A_LEVEL : 0);
    for (int b = 0; b < beam.n_beam; b++)
      add_state(&beam, &beam.beam[b]);
    first = end;
  }
  g_autoptr(Runs) runs = runs_new();
  for (const State *state = &beam.best; state->amount > 0; state = state_at(&beam, state->parent))
    append_run(&beam, state, runs);
  return runs->len > 0 ? g_steal_pointer(&runs) : NULL;
}

Runs *refill_openings(Hole *hole, const RefillTerms *terms, double *ranks) {
  g_auto(Beam) beam = beam_start(hole, terms);
  beam.level = 1;
  expand(&beam, 0, LENGTHS_AN_OPENING);
  Runs *runs = runs_new();
  if (beam.best.amount > 0)
    keep_in_beam(&beam, &beam.best);
  for (int b = 0; b < beam.n_beam; b++) {
    append_run(&beam, &beam.beam[b], runs);
    ranks[b] = beam.beam[b].rank;
  }
  return runs;
}
