/* Branch and bound by completion (Korf, "A new algorithm for optimal bin packing", 2002): each step
 * adds a run that holds the first order still open, or closes that order. The LP's values bound the
 * rest, and a table of the states that have been met keeps it from doing anything twice. */
#include "lp/exact/exact.h"

#include "lp/exact/menu.h"
#include "lp/problem/bound.h"
#include "lp/problem/numerics.h"
#include "lp/problem/tally.h"
#include "model/plant/money.h"
#include "patterns/scramble.h"

/* The ways in which the orders can be partly made, where runs are sheets and where they have any
 * length. */
static const double MOST_STATES[] = {[AMOUNTS_WHOLE] = 2e7, [AMOUNTS_CONTINUOUS] = 1e5};
/* Long sheets off a coil have too many patterns, unless a good plan of short ones rules most of
 * them out. These are multiples of the usual length. */
static const double FIRST_REACH = 1.25, LONGER = 1.5;
#define FIRST_TRY (15 * WORK_MILLISECOND)
enum { MOST_PIECES_IN_ALL = 400, MEMO_SLOTS = 1 << 17 };

typedef struct {
  uint64_t key;
  double cost;
} Memo;

/* What the runs so far come to. */
typedef struct {
  double material, priced, charges;
  double rest;   /* the least that the open orders will add to the last two */
  double places; /* the patterns that one piece of each order below its minimum would fill */
  uint64_t open; /* a bit for each order that wants more */
} Node;

typedef struct {
  Search *search;
  const Menu *menu;
  Tally tally;
  Runs *runs;
  Memo *memo;
  double *places; /* of a piece of each order */
  double least;   /* the cost to beat */
  double ceiling; /* on the material */
  bool counts_runs, stopped;
  int64_t nodes;
} Tree;

bool exact_suits(const Problem *problem, const Terms *terms) {
  double states = 1;
  int64_t pieces = 0;
  for (int i = 0; i < problem->n_orders && pieces <= MOST_PIECES_IN_ALL; i++) {
    states *= (double)problem->demands[i].target + 1;
    pieces += problem->demands[i].target;
  }
  return problem->n_orders <= 64 && pieces <= MOST_PIECES_IN_ALL &&
         states <= MOST_STATES[problem->form->amounts] && !problem->needs_padding &&
         !problem->has_lots && terms->min_run <= 1 && terms->max_splits == 0 &&
         !terms_weigh_widths(terms);
}

bool exact_bounds_cost(const Problem *problem) {
  return !problem->has_free_stock && (job_seeks_income(problem->job) || !problem->may_fall_short);
}

static double rest_of(const Tree *tree, int order, int64_t made) {
  const Demand *demand = &tree->search->problem->demands[order];
  double value = tree->menu->values[order];
  int64_t firm = MAX(0, demand->min - made), wanted = MAX(0, demand->target - made);
  return value * (double)firm + MIN(value, demand->charge) * (double)(wanted - firm);
}

static double cost_of(const Tree *tree, const Node *node, guint runs) {
  return node->material + node->charges + tree->search->terms.setup_cost * runs;
}

/* Whether no plan from here, with at least so many runs, can be better. */
static bool is_hopeless(const Tree *tree, const Node *node, guint runs) {
  const Problem *problem = tree->search->problem;
  double least = (node->priced + node->rest) * (1 - SUMMING_ERROR) -
                 tree->menu->scarcity * (1 + SUMMING_ERROR);
  least = MAX(least, node->material);
  if (!problem->may_fall_short && !problem->has_free_stock)
    least = bound_round_up(problem, least);
  int most_runs = tree->search->terms.max_setups;
  return (most_runs > 0 && (int)runs > most_runs) ||
         (!problem->may_fall_short && least > tree->ceiling) ||
         least + node->charges + tree->search->terms.setup_cost * runs >=
             tree->least * (1 - EPSILON);
}

/* Whether the same has been left to do before, at no more cost. */
static bool was_met(const Tree *tree, int rank, double cost) {
  const Problem *problem = tree->search->problem;
  uint64_t key = scramble_mix(scramble_mix(0, rank), tree->counts_runs ? tree->runs->len : 0);
  for (const int *order = tree->menu->orders + rank; order < tree->menu->orders + problem->n_orders;
       order++)
    key = scramble_mix(key, tally_need(&tree->tally, problem, *order));
  for (int r = 0; r < problem->resources.n; r++)
    if (problem->resources.all[r].capacity != UNLIMITED)
      key = scramble_mix(key, tree->tally.used[r]);
  Memo *memo = &tree->memo[key % MEMO_SLOTS];
  if (memo->key == key && memo->cost <= cost * (1 + SUMMING_ERROR))
    return true;
  *memo = (Memo){key, cost};
  return false;
}

static void descend(Tree *tree, int rank, Node node);

static void try_run(Tree *tree, int rank, Node node, const Entry *entry, int64_t amount) {
  const Problem *problem = tree->search->problem;

  tree->search->effort.spent += 20 + 8 * entry->pattern->n_contents;
  EACH_CONTENT (content, entry->pattern) {
    int64_t made = tree->tally.made[content->order],
            pieces = content_pieces(problem->job, *content, amount);
    /* With one fewer in the pattern the order would be met as well. A roll's last chop may pass the
     * maximum by the outs of any of its runs. */
    if (pieces == 0 ||
        pieces - pieces / content->count >= tally_need(&tree->tally, problem, content->order) ||
        made + pieces > job_ceiling(problem->job, content->order, problem->job->rules.max_outs))
      return;
    node.rest += rest_of(tree, content->order, made + pieces) - rest_of(tree, content->order, made);
    const Demand *demand = &problem->demands[content->order];
    node.places -=
        made < demand->min && made + pieces >= demand->min ? tree->places[content->order] : 0;
    node.open &= ~((uint64_t)(made + pieces >= demand->target) << content->order);
  }
  node.material += problem_run_cost(problem, entry->pattern, amount);
  node.priced += entry->price * (double)amount / problem->unit;
  if (is_hopeless(tree, &node, tree->runs->len + 1 + (guint)fmax(0, ceil(node.places - EPSILON))))
    return;
  tally_add(&tree->tally, problem, entry->pattern, amount, 1);
  runs_append(tree->runs, entry->pattern, amount, 0);
  if (tally_overdrawn(&tree->tally, problem, (int)tree->runs->len) < 0)
    descend(tree, rank, node);
  g_array_set_size(tree->runs, tree->runs->len - 1);
  tally_add(&tree->tally, problem, entry->pattern, amount, -1);
  tree->search->effort.spent += 150;
}

/* Tries each amount at which some order gains a piece. Where runs are free, sheets are added one by
 * one. */
static void try_entry(Tree *tree, int rank, const Node *node, const Entry *entry) {
  const Problem *problem = tree->search->problem;
  int64_t longest = 0;
  tree->search->effort.spent += 2;
  if (entry->orders & ~node->open)
    return;
  tree->search->effort.spent += 10;
  EACH_CONTENT (content, entry->pattern) {
    int64_t need = tally_need(&tree->tally, problem, content->order);
    if (need < content->count)
      return;
    longest =
        MAX(longest, divide_up(need, content->count) * job_pitch(problem->job, content->order));
  }
  if (problem->form->amounts == AMOUNTS_WHOLE && !tree->counts_runs &&
      tree->search->terms.setup_cost == 0)
    longest = 1;
  EACH_CONTENT (content, entry->pattern) {
    int64_t pitch = job_pitch(problem->job, content->order);
    if (content > entry->pattern->contents && pitch == job_pitch(problem->job, content[-1].order))
      continue;
    for (int64_t amount = longest - longest % pitch; amount > 0 && !tree->stopped; amount -= pitch)
      try_run(tree, rank, *node, entry, amount);
  }
}

static void try_entries(Tree *tree, int rank, const Node *node) {
  const Problem *problem = tree->search->problem;
  const Menu *menu = tree->menu;
  /* A run that must be the last holds all the open orders. */
  if (!problem->may_fall_short && is_hopeless(tree, node, tree->runs->len + 2)) {
    for (guint e = GPOINTER_TO_UINT(g_hash_table_lookup(menu->first_of, &node->open)); e > 0;
         e = g_array_index(menu->entries, Entry, e - 1).next_alike)
      try_entry(tree, rank, node, &g_array_index(menu->entries, Entry, e - 1));
    return;
  }
  for (guint e = menu->starts[rank]; e < menu->starts[rank + 1] && !tree->stopped; e++) {
    const Entry *entry = &g_array_index(menu->entries, Entry, e);
    Node losing = *node;
    losing.priced += problem->form->amounts == AMOUNTS_WHOLE ? MAX(0, entry->loss) : 0;
    if ((e - menu->starts[rank]) % 32 == 0 && is_hopeless(tree, &losing, tree->runs->len + 1))
      return;
    try_entry(tree, rank, node, entry);
  }
}

static void descend(Tree *tree, int rank, Node node) {
  Search *search = tree->search;
  const Problem *problem = search->problem;
  const Menu *menu = tree->menu;
  while (rank < problem->n_orders && tally_need(&tree->tally, problem, menu->orders[rank]) == 0)
    rank++;
  double cost = cost_of(tree, &node, tree->runs->len);
  if (rank == problem->n_orders && cost < tree->least) {
    tree->least = cost;
    search_offer(search, tree->runs);
  }
  tree->stopped = tree->stopped || (tree->nodes++ % 16 == 0 && search_over(search));
  if (rank == problem->n_orders || tree->stopped || was_met(tree, rank, cost))
    return;
  try_entries(tree, rank, &node);
  int order = menu->orders[rank];
  int64_t made = tree->tally.made[order];
  node.rest -= rest_of(tree, order, made);
  node.charges += demand_lack(&problem->demands[order], made);
  node.open &= ~(UINT64_C(1) << order);
  if (made >= problem->demands[order].min && !is_hopeless(tree, &node, tree->runs->len))
    descend(tree, rank + 1, node);
}

static double *places_of(const Problem *problem) {
  double *places = g_new(double, problem->n_orders + 1), room = 0;
  for (int s = 0; s < problem->n_stocks; s++)
    room = fmax(room, problem->form->room(problem->job, s));
  for (int i = 0; i < problem->n_orders; i++)
    places[i] = problem->form->footprint(problem->job, i) * problem->demands[i].rate / room;
  return places;
}

static bool search_through(Search *search, double reach) {
  const Problem *problem = search->problem;
  const Score *best = &search_best(search)->score;
  double least = score_is_lawful(best) ? best->cost : INFINITY;
  double saving = search->terms.setup_cost > 0 || problem->may_fall_short || problem->has_free_stock
                      ? search->terms.setup_cost * bound_on_runs(problem)
                      : problem->step;
  g_autoptr(Menu) menu = menu_new(search, least - saving, reach);
  if (!menu)
    return false;
  g_auto(Tally) tally = tally_of(problem, NULL);
  g_autoptr(Runs) runs = runs_new();
  g_autofree Memo *memo = g_new0(Memo, MEMO_SLOTS);
  g_autofree double *places = places_of(problem);
  Tree tree = {search,
               menu,
               tally,
               runs,
               memo,
               places,
               least,
               bound_most_within(problem, problem->costs) * (1 + EPSILON),
               .counts_runs = search->terms.max_setups > 0};
  for (int r = 0; r < problem->resources.n; r++)
    tree.counts_runs |= problem->resources.all[r].per_setup > 0;
  Node root = {0};
  for (int i = 0; i < problem->n_orders; i++) {
    root.rest += rest_of(&tree, i, 0);
    root.places += problem->demands[i].min > 0 ? places[i] : 0;
    root.open |= (uint64_t)(problem->demands[i].target > 0) << i;
  }
  descend(&tree, 0, root);
  if (tree.stopped || !menu->complete)
    return false;
  if (!menu->reaches)
    return search_through(search, LONGER * reach);
  search_prove(search, tree.least);
  return true;
}

bool exact_search(Search *search, int64_t work, int *tries) {
  int64_t allowed = search->effort.allowed, share = heuristic_work(HEURISTIC_EXACT, (double)work);
  if (*tries > 1 || (*tries == 1 && 3 * allowed < share) ||
      !exact_suits(search->problem, &search->terms) || !search_turn_to(search, HEURISTIC_EXACT))
    return false;
  search->effort.allowed = search->effort.spent + (++*tries == 1 ? MIN(share, FIRST_TRY) : share);
  bool ended = search_through(search, FIRST_REACH);
  search->effort.allowed = allowed;
  if (ended)
    search_halt_others(search);
  return ended;
}
