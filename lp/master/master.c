/* For each order: pieces + unmet + short - surplus >= wanted, with equality when capped. */
#include "lp/master/master.h"

#include <math.h>

#include "lp/master/simplex.h"

enum { UNMET, SHORT, SURPLUS, ELASTICS };

/* Patterns set aside are forgotten, oldest first, beyond this many pieces in all. */
enum { MOST_PIECES_ASIDE = 400000 };

/* GLPK's branch and bound soon finds what it is going to find. */
enum { MOST_NODES = 200 };

struct Master {
  const Problem *problem;
  Simplex *simplex;
  int first_pattern;   /* the column after the elastic ones */
  GPtrArray *patterns; /* by column */
  GPtrArray *aside;
  GHashTable *known; /* both kinds */
  Residual *residuals;
  int *resource_rows; /* or -1 */
  int floor_row;      /* likewise */
  double floor;
  bool *closed; /* stock of which none is left */
  double *left; /* of each resource, in its unit */
  double *duals, *prices, scarcity;
  CutOff *cut_offs;
  int *rows; /* room for one column */
  double *entries;
  bool bounds_changed, entries_changed; /* since the last solve */
};

struct MasterState {
  GPtrArray *patterns; /* the columns, then those set aside */
  guint n_columns;
  GByteArray *basis;
};

/* Costs are scaled so that the cost_scale costs 1, which suits the simplex's tolerances. */
static double scaled(const Master *master, double cost) {
  return cost / master->problem->cost_scale;
}

static void add_elastics(Master *master) {
  for (int i = 0; i < master->problem->n_orders; i++) {
    const Demand *demand = &master->problem->demands[i];
    const double costs[ELASTICS] = {demand->penalty * demand->lot, demand->charge * demand->lot, 0};
    for (int kind = 0; kind < ELASTICS; kind++) {
      int column = simplex_add_column(master->simplex, scaled(master, costs[kind]));
      simplex_set_entries(master->simplex, column, &i, &(double){kind == SURPLUS ? -1 : 1}, 1);
    }
    master->residuals[i].limit = master->residuals[i].most = UNLIMITED;
  }
  master->first_pattern = ELASTICS * master->problem->n_orders;
  if (master->floor_row >= 0) /* to stay below the floor costs twice what it saves */
    simplex_set_entries(master->simplex, simplex_add_column(master->simplex, 2), &master->floor_row,
                        &(double){1}, 1);
  master->first_pattern += master->floor_row >= 0;
}

static double pieces_a_unit(const Master *master, Content content) {
  return (double)MIN(content.count, master->residuals[content.order].limit) *
         master->problem->demands[content.order].rate;
}

static bool is_of_use(const Master *master, const Pattern *pattern) {
  for (int k = 0; k < pattern->n_contents && problem_is_rigid(master->problem); k++)
    if (pattern->contents[k].count > master->residuals[pattern->contents[k].order].most)
      return false;
  return true;
}

/* What a unit of stock takes of a resource, in the resource's own unit. */
static double use_a_unit(const Problem *problem, const Use *use, const Pattern *pattern) {
  return use_rate(use, pattern) * problem->unit / problem->resources.all[use->resource].unit;
}

/* A pattern that is of no use costs more than to do without its pieces. Emptying its column would
 * leave a basis that GLPK stops at. */
static double rigid_cost(const Master *master, const Pattern *pattern) {
  double cost = problem_cost(master->problem, pattern);
  if (!is_of_use(master, pattern))
    EACH_CONTENT (content, pattern)
      cost +=
          2 * master->problem->demands[content->order].penalty * pieces_a_unit(master, *content);
  return cost;
}

static void write_column(Master *master, int column) {
  const Pattern *pattern = master_pattern(master, column);
  int n = 0;
  for (; n < pattern->n_contents; n++) {
    master->rows[n] = pattern->contents[n].order;
    master->entries[n] =
        pieces_a_unit(master, pattern->contents[n]) / master->problem->demands[master->rows[n]].lot;
  }
  EACH_USE (use, &master->problem->resources, pattern->stock) {
    master->rows[n] = master->resource_rows[use->resource];
    master->entries[n] = use_a_unit(master->problem, use, pattern);
    n += master->rows[n] >= 0;
  }
  if (master->floor_row >= 0 && is_of_use(master, pattern)) {
    master->rows[n] = master->floor_row;
    master->entries[n++] = scaled(master, problem_cost(master->problem, pattern));
  }
  simplex_set_entries(master->simplex, master->first_pattern + column, master->rows,
                      master->entries, n);
  if (problem_is_rigid(master->problem))
    simplex_set_cost(master->simplex, master->first_pattern + column,
                     scaled(master, rigid_cost(master, pattern)));
}

/* Takes over the reference. */
static void add_column(Master *master, Pattern *pattern) {
  g_ptr_array_add(master->patterns, pattern);
  simplex_add_column(master->simplex, scaled(master, problem_cost(master->problem, pattern)));
  write_column(master, master_size(master) - 1);
}

static void restore(Master *master, const MasterState *state) {
  g_assert(master_size(master) == 0);
  for (guint p = 0; p < state->patterns->len; p++) {
    Pattern *pattern = pattern_ref(state->patterns->pdata[p]);
    g_hash_table_add(master->known, pattern);
    if (p < state->n_columns)
      add_column(master, pattern);
    else
      g_ptr_array_add(master->aside, pattern);
  }
  simplex_set_basis(master->simplex, state->basis);
}

Master *master_new(const Problem *problem, const MasterState *state) {
  int n = problem->n_orders, n_rows = n;
  const Resources *resources = &problem->resources;
  Master *master = g_new(Master, 1);
  *master = (Master){.problem = problem,
                     .patterns = patterns_new(),
                     .aside = patterns_new(),
                     .known = g_hash_table_new(pattern_hash, pattern_alike),
                     .residuals = g_new0(Residual, n + 1),
                     .resource_rows = g_new(int, resources->n + 1),
                     .closed = g_new0(bool, problem->n_stocks + 1),
                     .left = g_new0(double, resources->n + 1),
                     .cut_offs = g_new0(CutOff, problem->n_stocks + 1),
                     .duals = g_new0(double, n + 1),
                     .prices = g_new0(double, problem->n_stocks + 1),
                     .rows = g_new(int, n + resources->n + 1),
                     .entries = g_new(double, n + resources->n + 1)};

  for (int r = 0; r < resources->n; r++)
    master->resource_rows[r] =
        problem->has_quotas || resources->all[r].capacity != UNLIMITED ? n_rows++ : -1;
  master->floor_row = problem_has_floor(problem) ? n_rows++ : -1;
  master->simplex = simplex_new(n_rows);
  add_elastics(master);
  g_auto(Tally) nothing = tally_of(problem, NULL);
  master_aim(master, &nothing, (Goal){0});
  if (state)
    restore(master, state);
  return master;
}

void master_free(Master *master) {
  simplex_free(master->simplex);
  g_hash_table_unref(master->known);
  g_ptr_array_unref(master->patterns);
  g_ptr_array_unref(master->aside);
  void *arrays[] = {
      master->residuals, master->resource_rows, master->closed, master->left,    master->cut_offs,
      master->duals,     master->prices,        master->rows,   master->entries, master};
  for (size_t i = 0; i < G_N_ELEMENTS(arrays); i++)
    g_free(arrays[i]);
}

MasterState *master_save(const Master *master) {
  MasterState *state = g_new(MasterState, 1);
  *state = (MasterState){patterns_new(), master->patterns->len, g_byte_array_new()};
  simplex_get_basis(master->simplex, state->basis);
  patterns_extend(state->patterns, master->patterns);
  patterns_extend(state->patterns, master->aside);
  return state;
}

void master_state_free(MasterState *state) {
  g_ptr_array_unref(state->patterns);
  g_byte_array_unref(state->basis);
  g_free(state);
}

const GPtrArray *master_state_patterns(const MasterState *state) { return state->patterns; }

static void limit_copies(const Problem *problem, Residual *residual, Goal goal) {
  residual->limit = residual->most = UNLIMITED;
  if (!goal.limited)
    return;
  bool rigid = problem_is_rigid(problem);
  if (rigid && !problem->job->rules.allow_scrap)
    residual->most = (int64_t)residual->room;
  /* An order that wants nothing keeps its entries, which does no harm and spares the basis. */
  bool padded = problem_has_floor(problem);
  residual->limit = MAX(1, (int64_t)(goal.credit || padded ? residual->room : residual->wanted));
}

static void aim_order(Master *master, int i, int64_t made, Goal goal) {
  const Demand *demand = &master->problem->demands[i];
  Residual *residual = &master->residuals[i];
  residual->firm = (double)MAX(0, demand->min - made);
  residual->wanted = goal.minimum_only ? residual->firm : (double)MAX(0, demand->target - made);
  residual->room = (double)MAX(0, demand->max - made);
  residual->credit = goal.credit ? demand->credit : 0;
  limit_copies(master->problem, residual, goal);
  bool capped = goal.capped && !master->problem->job->rules.allow_scrap;
  Simplex *simplex = master->simplex;
  double lot = demand->lot, wanted = residual->wanted / lot;
  simplex_bound_row(simplex, i, wanted, capped ? wanted : INFINITY);
  simplex_bound_column(simplex, ELASTICS * i + SHORT, 0, (residual->wanted - residual->firm) / lot);
  simplex_bound_column(simplex, ELASTICS * i + SURPLUS, 0,
                       capped || goal.credit ? (residual->room - residual->wanted) / lot : 0);
  simplex_set_cost(simplex, ELASTICS * i + SURPLUS, scaled(master, -residual->credit * lot));
}

static int64_t lower_if_changed(int64_t before, int64_t now) {
  return before == now ? UNLIMITED : MIN(before, now);
}

void master_aim(Master *master, const Tally *tally, Goal goal) {
  const Problem *problem = master->problem;
  g_autofree int64_t *changed_above = g_new(int64_t, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++) {
    Residual before = master->residuals[i];
    aim_order(master, i, tally->made[i], goal);
    changed_above[i] = MIN(lower_if_changed(before.limit, master->residuals[i].limit),
                           lower_if_changed(before.most, master->residuals[i].most));
  }
  for (int s = 0; s < problem->n_stocks; s++) {
    master->closed[s] = tally_on_hand(tally, problem, s) <= 0;
    master->cut_offs[s] = tally_cut_off(tally, problem, s);
  }
  for (int r = 0; r < problem->resources.n; r++) {
    const Resource *resource = &problem->resources.all[r];
    int64_t left = MAX(0, resource->capacity - tally->used[r]);
    master->left[r] = left > LONGEST_ROLL ? INFINITY : (double)left / resource->unit;
    if (master->resource_rows[r] >= 0)
      simplex_bound_row(master->simplex, master->resource_rows[r], -INFINITY, master->left[r]);
  }
  for (int column = 0; column < master_size(master); column++) {
    const Pattern *pattern = master_pattern(master, column);
    bool changed = false;
    for (int k = 0; k < pattern->n_contents; k++)
      changed |= pattern->contents[k].count > changed_above[pattern->contents[k].order];
    if (changed)
      write_column(master, column);
    master->entries_changed |= changed;
  }
  if (master->floor_row >= 0)
    master_set_floor(master, 0);
  master->bounds_changed = true;
}

void master_set_floor(Master *master, double cost) {
  g_assert(master->floor_row >= 0);
  master->floor = cost;
  simplex_bound_row(master->simplex, master->floor_row, cost > 0 ? scaled(master, cost) : -INFINITY,
                    INFINITY);
  master->bounds_changed = true;
}

bool master_has_floor(const Master *master) { return master->floor > 0; }

const Residual *master_residual(const Master *master, int order) {
  return &master->residuals[order];
}

bool master_add(Master *master, const Pattern *pattern) {
  g_assert(pattern->n_contents > 0 && pattern->stock < master->problem->n_stocks);
  if (g_hash_table_contains(master->known, pattern))
    return false;
  g_hash_table_add(master->known, (void *)pattern);
  add_column(master, pattern_ref(pattern));
  return true;
}

void master_bound(Master *master, int column, double low, double high) {
  g_assert(column < master_size(master) && low <= high);
  simplex_bound_column(master->simplex, master->first_pattern + column, low, high);
  master->bounds_changed = true;
}

/* What one more unit of the resource would save. */
static double scarcity_of(const Master *master, int resource) {
  int row = master->resource_rows[resource];
  return row < 0 || master->left[resource] == INFINITY
             ? 0
             : -MIN(0, simplex_dual(master->simplex, row)) * master->problem->cost_scale;
}

static void read_prices(Master *master) {
  const Problem *problem = master->problem;
  for (int s = 0; s < problem->n_stocks; s++) {
    double price = problem->costs[s], fixed = price * problem->cut_offs[s].fixed;
    EACH_USE (use, &problem->resources, s) {
      double more =
          scarcity_of(master, use->resource) * use_a_unit(problem, use, &(Pattern){.stock = s});
      price += more;
      fixed += use->by_length ? 0 : more;
    }
    double relief = master_has_floor(master)
                        ? simplex_dual(master->simplex, master->floor_row) * problem->costs[s]
                        : 0;
    master->prices[s] = master->closed[s] ? INFINITY : price - relief;
    master->cut_offs[s].fixed =
        price > problem->costs[s] ? fixed / price : problem->cut_offs[s].fixed;
  }
  master->scarcity = 0;
  for (int r = 0; r < problem->resources.n; r++)
    master->scarcity += master->left[r] < INFINITY ? scarcity_of(master, r) * master->left[r] : 0;
}

bool master_solve(Master *master, Effort *effort) {
  const Problem *problem = master->problem;
  /* New entries spoil the basis for the dual simplex, which then takes several times the pivots. */
  bool solved =
      simplex_solve(master->simplex, master->bounds_changed && !master->entries_changed, effort);
  master->bounds_changed = master->entries_changed = false;
  for (int i = 0; solved && i < problem->n_orders; i++)
    master->duals[i] =
        simplex_dual(master->simplex, i) * problem->cost_scale / problem->demands[i].lot;
  if (solved)
    read_prices(master);
  return solved;
}

bool master_solve_whole(Master *master, Runs *runs, Effort *effort) {
  g_autofree double *values = g_new0(double, master_size(master) + 1);
  bool found =
      simplex_solve_whole(master->simplex, master->first_pattern, MOST_NODES, values, effort);
  for (int column = 0; found && column < master_size(master); column++)
    if (values[column] >= 1 - INTEGRALITY)
      runs_append(runs, master_pattern(master, column), llround(values[column]), 0);
  return found;
}

double master_unmet(const Master *master) {
  double pieces = 0;
  for (int i = 0; i < master->problem->n_orders; i++)
    pieces += simplex_value(master->simplex, ELASTICS * i + UNMET);
  return pieces;
}

typedef struct {
  int index;
  double reduced_cost;
} Rank;

static int by_reduced_cost(const void *a, const void *b) {
  double first = ((const Rank *)a)->reduced_cost, second = ((const Rank *)b)->reduced_cost;
  return (first > second) - (first < second);
}

static double reduced_cost(const Master *master, const Pattern *pattern) {
  return master_price(master, pattern) - master_worth(master, pattern, master->duals);
}

/* Closes the holes that were left in an array of patterns. */
static void close_up(GPtrArray *patterns) {
  guint kept = 0;
  for (guint p = 0; p < patterns->len; p++)
    if (patterns->pdata[p])
      patterns->pdata[kept++] = patterns->pdata[p];
  patterns->len = kept;
}

static void forget_oldest(Master *master) {
  guint most = 2000 + 40 * (guint)master->problem->n_orders;
  int64_t pieces = 0;
  guint first = master->aside->len;
  while (first > 0 && master->aside->len - first < most && pieces < MOST_PIECES_ASIDE)
    pieces += ((const Pattern *)master->aside->pdata[--first])->n_pieces;
  for (guint p = 0; p < first; p++)
    g_hash_table_remove(master->known, master->aside->pdata[p]);
  g_ptr_array_remove_range(master->aside, 0, first);
}

static void set_aside(Master *master, int keep) {
  g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(Rank));
  for (int column = 0; column < master_size(master); column++) {
    Rank rank = {column, reduced_cost(master, master_pattern(master, column))};
    if (!simplex_is_basic(master->simplex, master->first_pattern + column))
      g_array_append_val(ranks, rank);
  }
  g_array_sort(ranks, by_reduced_cost);
  for (int r = (int)ranks->len - 1; r >= keep; r--)
    g_ptr_array_add(master->aside,
                    g_steal_pointer(&master->patterns->pdata[g_array_index(ranks, Rank, r).index]));
  g_autofree int *gone = g_new(int, master_size(master));
  int n = 0;
  for (int column = 0; column < master_size(master); column++)
    if (!master_pattern(master, column))
      gone[n++] = master->first_pattern + column;
  simplex_delete_columns(master->simplex, gone, n);
  close_up(master->patterns);
  forget_oldest(master);
}

int master_refresh(Master *master, Effort *effort) {
  int n = master->problem->n_orders;
  if (master_size(master) > 100 + 4 * n)
    set_aside(master, 50 + n);
  g_autoptr(GArray) ranks = g_array_new(FALSE, FALSE, sizeof(Rank));
  for (int p = 0; p < (int)master->aside->len; p++) {
    const Pattern *pattern = master->aside->pdata[p];
    effort->spent += 8 + 2 * pattern->n_contents;
    if (!master_would_gain(master, pattern))
      continue;
    Rank rank = {p, reduced_cost(master, pattern)};
    g_array_append_val(ranks, rank);
  }
  g_array_sort(ranks, by_reduced_cost);
  int taken = MIN((int)ranks->len, 20 + n / 2);
  for (int r = 0; r < taken; r++)
    add_column(master, g_steal_pointer(&master->aside->pdata[g_array_index(ranks, Rank, r).index]));
  close_up(master->aside);
  return taken;
}

int master_size(const Master *master) { return (int)master->patterns->len; }

const Pattern *master_pattern(const Master *master, int column) {
  return master->patterns->pdata[column];
}

double master_value(const Master *master, int column) {
  return simplex_value(master->simplex, master->first_pattern + column);
}

void master_runs(const Master *master, double least, Runs *runs) {
  for (int column = 0; column < master_size(master); column++) {
    double value = master_value(master, column);
    if (value >= least)
      runs_append(runs, master_pattern(master, column),
                  (int64_t)(value * master->problem->unit + INTEGRALITY), 0);
  }
}

double master_objective(const Master *master) {
  return simplex_objective(master->simplex) * master->problem->cost_scale;
}

const double *master_duals(const Master *master) { return master->duals; }

const double *master_prices(const Master *master) { return master->prices; }

const CutOff *master_cut_offs(const Master *master) { return master->cut_offs; }

double master_price(const Master *master, const Pattern *pattern) {
  double price = master->prices[pattern->stock];
  return pattern->length ? price * cut_off_price(&master->cut_offs[pattern->stock],
                                                 pattern_share(master->problem->job, pattern))
                         : price;
}

double master_scarcity(const Master *master) { return master->scarcity; }

double master_worth(const Master *master, const Pattern *pattern, const double *values) {
  double worth = 0;
  for (int k = 0, end = is_of_use(master, pattern) ? pattern->n_contents : 0; k < end; k++)
    worth += values[pattern->contents[k].order] * pieces_a_unit(master, pattern->contents[k]);
  return worth;
}

bool master_would_gain(const Master *master, const Pattern *pattern) {
  return scaled(master, reduced_cost(master, pattern)) < -LEAST_GAIN && is_of_use(master, pattern);
}
