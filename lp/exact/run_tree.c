/* The LP has every column of the patterns, and beside the rows of run_columns.h one for each
 * order's maximum and each resource. A branch limits how many runs there are of some kind: of all,
 * of an order, of two orders together, or of one pattern. Once each pattern has a whole number of
 * runs, the solution is a plan but for its last chops.
 *
 * The node of least bound is taken first, so the bound rises all the time. Of the kinds, the one is
 * taken whose branches have raised the bound most so far (pseudocosts: Bénichou and others, 1971).
 */
#include "lp/exact/run_tree.h"

#include <math.h>

#include "lp/master/simplex.h"
#include "lp/material/rounding.h"
#include "lp/problem/numerics.h"

enum { DEEPEST = 40, NODES_A_WORKER = 64 };
/* A number of runs that is this near a whole one is that. */
static const double NEARLY_WHOLE = 1e-4;

/* What a branch on such runs is worth, beside one on those of two orders. */
static const double ALL_RUNS = 1000, OF_AN_ORDER = 3, OF_A_PATTERN = 1e-4;

/* Runs that can be counted. */
typedef struct {
  GArray *columns; /* of int */
  double weight;
  double gains[2]; /* in the bound for each run fewer, and more, summed ... */
  int tries[2];
  /* ... over so many branches */
} Kind;

typedef struct Node Node;
struct Node {
  const Node *parent;
  int depth;    /* the rows that its branches take: one that allows no run needs none */
  Kind *kind;   /* of which its parent had ... */
  double count; /* ... so many runs */
  bool more;
  double bound;
  GByteArray *basis; /* of its parent ... */
  bool *barred;      /* ... and the columns that it may not use; both until it is solved */
};

typedef struct {
  const RunColumns *columns;
  double enough; /* a bound that ends the search of a node */
  GArray *all;   /* of RunColumn; the LP's stand-ins come after them */
  GPtrArray *kinds, *nodes;
  GSequence *open;
  Simplex *simplex;
  int first_branch_row, first_branch_stand_in;
  const Node *in_rows[DEEPEST];
  double *values;
  bool *barred;
} Tree;

static void kind_free(Kind *kind) {
  g_array_unref(kind->columns);
  g_free(kind);
}

static void node_free(Node *node) {
  g_clear_pointer(&node->basis, g_byte_array_unref);
  g_free(node->barred);
  g_free(node);
}

static void count_in(Tree *tree, GHashTable *kind_of, int key, double weight, int column) {
  Kind *kind = g_hash_table_lookup(kind_of, GINT_TO_POINTER(key));
  if (!kind) {
    kind = g_new0(Kind, 1);
    kind->columns = g_array_new(FALSE, FALSE, sizeof(int));
    g_ptr_array_add(tree->kinds, kind);
    kind->weight = weight;
    g_hash_table_insert(kind_of, GINT_TO_POINTER(key), kind);
  }
  g_array_append_val(kind->columns, column);
}

static void find_kinds(Tree *tree) {
  int n = tree->columns->search->problem->n_orders;
  g_autoptr(GHashTable) kind_of = g_hash_table_new(NULL, NULL);
  for (int c = 0, first = 0; c < (int)tree->all->len; c++) {
    const Pattern *pattern = g_array_index(tree->all, RunColumn, c).pattern;
    first = g_array_index(tree->all, RunColumn, first).pattern == pattern ? first : c;
    count_in(tree, kind_of, -1, ALL_RUNS, c);
    EACH_CONTENT (one, pattern)
      for (const Content *other = pattern->contents; other <= one; other++)
        count_in(tree, kind_of, one->order * n + other->order, one == other ? OF_AN_ORDER : 1, c);
    count_in(tree, kind_of, n * n + first, OF_A_PATTERN, c);
  }
}

/* A run makes up to a chop less than its length has room for, and all but one piece of its last
 * chop may be beyond the maximum. */
static void add_column(const Tree *tree, RunColumn column, int *rows, double *entries) {
  const Problem *problem = tree->columns->search->problem;
  int n = run_column_entries(tree->columns, column, rows, entries),
      first = ROWS_AN_ORDER * problem->n_orders;
  EACH_CONTENT (content, column.pattern) {
    const Demand *demand = &problem->demands[content->order];
    rows[n] = first + content->order;
    entries[n++] =
        (content->count * (demand->rate * column.length - 2) + 1) / (double)MAX(demand->max, 1);
  }
  EACH_USE (use, &problem->resources, column.pattern->stock) {
    int64_t capacity = problem->resources.all[use->resource].capacity;
    rows[n] = first + problem->n_orders + use->resource;
    entries[n] =
        use_rate(use, column.pattern) * column.length * problem->unit / (double)MAX(capacity, 1);
    n += capacity != UNLIMITED;
  }
  simplex_set_entries(tree->simplex,
                      simplex_add_column(tree->simplex, run_column_cost(tree->columns, column)),
                      rows, entries, n);
}

/* Stand-ins, each as dear as many plans, keep every LP feasible. */
static void build_lp(Tree *tree) {
  const Problem *problem = tree->columns->search->problem;
  int n = problem->n_orders, first = ROWS_AN_ORDER * n;
  double dear = 100 * tree->enough / tree->columns->scale;
  tree->first_branch_row = first + n + problem->resources.n;
  tree->simplex = simplex_new(tree->first_branch_row + DEEPEST);
  g_autofree int *rows = g_new(int, tree->first_branch_row);
  g_autofree double *entries = g_new(double, tree->first_branch_row);
  for (guint c = 0; c < tree->all->len; c++)
    add_column(tree, g_array_index(tree->all, RunColumn, c), rows, entries);
  for (int row = 0; row < first; row++) {
    simplex_bound_row(tree->simplex, row, problem->demands[row / ROWS_AN_ORDER].min > 0, INFINITY);
    simplex_set_entries(tree->simplex, simplex_add_column(tree->simplex, dear), &row, &(double){1},
                        1);
  }
  for (int i = 0; i < n && !problem->job->rules.allow_scrap; i++)
    simplex_bound_row(tree->simplex, first + i, -INFINITY, problem->demands[i].max > 0);
  for (int r = 0; r < problem->resources.n; r++)
    simplex_bound_row(tree->simplex, first + n + r, -INFINITY, 1 + INTEGRALITY);
  tree->first_branch_stand_in = (int)tree->all->len + first;
  for (int depth = 0; depth < DEEPEST; depth++)
    simplex_add_column(tree->simplex, dear);
}

static void set_branch_row(Tree *tree, int depth, const Node *node) {
  int row = tree->first_branch_row + depth;
  if (tree->in_rows[depth] == node)
    return;
  tree->in_rows[depth] = node;
  g_autoptr(GArray) columns =
      node ? g_array_copy(node->kind->columns) : g_array_new(FALSE, FALSE, sizeof(int));
  g_array_append_val(columns, (int){tree->first_branch_stand_in + depth});
  simplex_set_sum(tree->simplex, row, &g_array_index(columns, int, 0), (int)columns->len);
  simplex_bound_row(tree->simplex, row, node && node->more ? ceil(node->count) : -INFINITY,
                    node && !node->more ? floor(node->count) : INFINITY);
  tree->columns->search->effort.spent += 30 * (int64_t)columns->len;
}

static bool allows_none(const Node *node) { return !node->more && node->count < 1; }

static void set_branches(Tree *tree, const Node *node) {
  for (int depth = node->depth; depth < DEEPEST; depth++)
    set_branch_row(tree, depth, NULL);
  for (const Node *up = node; up->parent; up = up->parent)
    if (!allows_none(up))
      set_branch_row(tree, up->depth - 1, up);
  for (guint c = 0; node->barred && c < tree->all->len; c++)
    if (node->barred[c] != tree->barred[c]) {
      tree->barred[c] = node->barred[c];
      simplex_bound_column(tree->simplex, (int)c, 0, node->barred[c] ? 0 : INFINITY);
    }
}

static bool solve_node(Tree *tree, Node *node) {
  Effort *effort = &tree->columns->search->effort;
  set_branches(tree, node);
  g_clear_pointer(&node->barred, g_free);
  g_autoptr(GByteArray) basis = g_steal_pointer(&node->basis);
  if (basis)
    simplex_set_basis(tree->simplex, basis);
  if (!simplex_solve(tree->simplex, true, effort))
    return false;
  double bound = simplex_objective(tree->simplex) * tree->columns->scale * (1 - 10 * INTEGRALITY);
  if (node->kind) {
    double moved = fabs(node->count - (node->more ? ceil(node->count) : floor(node->count)));
    double gain = MIN(bound, tree->enough) - node->bound;
    node->kind->gains[node->more] += MAX(0, gain) / moved;
    node->kind->tries[node->more]++;
  }
  node->bound = MAX(node->bound, bound);
  for (guint c = 0; c < tree->all->len; c++)
    tree->values[c] = simplex_value(tree->simplex, (int)c);
  effort->spent += 40 * (int64_t)tree->all->len;
  return true;
}

/* A kind that is yet to be tried is taken to gain a setup for each run. */
static double promise_of(const Tree *tree, const Kind *kind, double count) {
  double hoped = tree->columns->search->terms.setup_cost, promise = kind->weight;
  double moves[] = {count - floor(count), ceil(count) - count};
  for (int more = 0; more <= 1; more++)
    promise *= moves[more] < NEARLY_WHOLE
                   ? 0
                   : moves[more] * (kind->gains[more] + hoped / 2) / (kind->tries[more] + 0.5);
  return promise;
}

/* A branch of the node; of no kind if all counts are whole. */
static Node choose_branch(const Tree *tree, const Node *node) {
  Node branch = {node, .bound = node->bound};
  double most = 0;
  for (guint k = 0; k < tree->kinds->len; k++) {
    Kind *kind = tree->kinds->pdata[k];
    double count = 0;
    for (guint c = 0; c < kind->columns->len; c++)
      count += tree->values[g_array_index(kind->columns, int, c)];
    double promise = promise_of(tree, kind, count);
    if (promise > most) {
      most = promise;
      branch.kind = kind;
      branch.count = count;
    }
  }
  return branch;
}

static void offer_solution(const Tree *tree) {
  Search *search = tree->columns->search;
  g_autoptr(Master) master = master_new(search->problem, NULL);
  g_auto(Tally) none = tally_of(search->problem, NULL);
  for (guint c = 0; c < tree->all->len; c++)
    if (tree->values[c] > NEARLY_WHOLE)
      master_add(master, g_array_index(tree->all, RunColumn, c).pattern);
  master_aim(master, &none, (Goal){.capped = true});
  for (int column = 0; column < master_size(master); column++)
    master_bound(master, column, tree->columns->shortest, INFINITY);
  g_autoptr(Runs) runs = runs_new();
  if (master_solve(master, &search->effort) &&
      rounding_for(search->problem)->columns(search, master, runs))
    search_offer(search, runs);
}

static int by_bound(const void *a, const void *b, void *data G_GNUC_UNUSED) {
  double first = ((const Node *)a)->bound, second = ((const Node *)b)->bound;
  return (first > second) - (first < second);
}

static void open_node(Tree *tree, Node node) {
  Node *copy = g_memdup2(&node, sizeof node);
  g_ptr_array_add(tree->nodes, copy);
  g_sequence_insert_sorted(tree->open, copy, by_bound, NULL);
}

/* The columns barred now, and those of each pattern that would raise the bound far enough. */
static bool *bar_dear_patterns(const Tree *tree) {
  const RunColumn *all = &g_array_index(tree->all, RunColumn, 0);
  bool *barred = g_memdup2(tree->barred, tree->all->len);
  double room = tree->enough * (1 + 10 * INTEGRALITY) / tree->columns->scale -
                simplex_objective(tree->simplex);
  for (guint first = 0, end = 0; first < tree->all->len; first = end) {
    bool dear = !barred[first];
    for (; end < tree->all->len && all[end].pattern == all[first].pattern; end++)
      dear = dear && simplex_reduced_cost(tree->simplex, (int)end) > room;
    if (dear)
      memset(barred + first, true, end - first);
  }
  return barred;
}

/* Returns false if the node has no branches. */
static bool branch_on(Tree *tree, const Node *node) {
  Node branch = choose_branch(tree, node);
  if (!branch.kind)
    offer_solution(tree);
  if (!branch.kind || node->depth == DEEPEST)
    return false;
  g_autoptr(GByteArray) basis = g_byte_array_new();
  simplex_get_basis(tree->simplex, basis);
  g_autofree bool *barred = bar_dear_patterns(tree);
  for (int more = 0; more <= 1; more++) {
    branch.more = more;
    branch.depth = node->depth + !allows_none(&branch);
    branch.basis = g_byte_array_ref(basis);
    branch.barred = g_memdup2(barred, tree->all->len);
    for (guint c = 0; allows_none(&branch) && c < branch.kind->columns->len; c++)
      branch.barred[g_array_index(branch.kind->columns, int, c)] = true;
    open_node(tree, branch);
  }
  return true;
}

/* All workers come to the same open nodes, and each goes on with its share of them. */
static void keep_own_nodes(Tree *tree) {
  const Search *search = tree->columns->search;
  GSequenceIter *at = g_sequence_get_begin_iter(tree->open);
  for (int rank = 0; !g_sequence_iter_is_end(at); rank++) {
    GSequenceIter *node = at;
    at = g_sequence_iter_next(at);
    if (rank % search->workers != search->worker)
      g_sequence_remove(node);
  }
}

static double search_nodes(Tree *tree) {
  Search *search = tree->columns->search;
  bool shared_out = false;
  for (open_node(tree, (Node){0}); !g_sequence_is_empty(tree->open);) {
    Node *node = g_sequence_get(g_sequence_get_begin_iter(tree->open));
    g_sequence_remove(g_sequence_get_begin_iter(tree->open));
    if (node->bound >= tree->enough || search_over(search) || !solve_node(tree, node))
      return MIN(tree->enough, node->bound);
    if (node->bound < tree->enough && !branch_on(tree, node))
      tree->enough = node->bound;
    if (shared_out)
      tree->enough = MIN(tree->enough, run_tree_enough(search));
    else if (g_sequence_get_length(tree->open) >= NODES_A_WORKER * search->workers) {
      keep_own_nodes(tree);
      shared_out = true;
    }
  }
  return tree->enough;
}

/* While there is work to spare it looks for the very best plan. These are shares of the gap. */
static const double EARLY_GAP = 0.1, LATE_GAP = 0.85;

double run_tree_enough(const Search *search) {
  bool early = search->effort.spent < search->effort.allowed / 16;
  return search_best(search)->score.cost * (1 - SETUP_BOUND_GAP * (early ? EARLY_GAP : LATE_GAP));
}

double run_tree_search(const RunColumns *columns, const GPtrArray *patterns) {
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(RunColumn));
  for (guint p = 0; p < patterns->len; p++)
    run_columns_of(columns, patterns->pdata[p], all);
  g_autoptr(GPtrArray) kinds = g_ptr_array_new_with_free_func((GDestroyNotify)kind_free);
  g_autoptr(GPtrArray) nodes = g_ptr_array_new_with_free_func((GDestroyNotify)node_free);
  g_autoptr(GSequence) open = g_sequence_new(NULL);
  g_autofree double *values = g_new(double, all->len + 1);
  g_autofree bool *barred = g_new0(bool, all->len + 1);
  Tree tree = {
      columns,         run_tree_enough(columns->search), all, kinds, nodes, open, .values = values,
      .barred = barred};
  find_kinds(&tree);
  build_lp(&tree);
  double bound = search_nodes(&tree);
  simplex_free(tree.simplex);
  return bound;
}
