/* Knives are set from one edge, so two sets share those of the strips that they begin with alike.
 * Sets that are cut as a walk through a tree of such beginnings move one knife for each of its
 * nodes. The tree is grown greedily: the width that most sets have comes first in all of them. */
#include "patterns/line/knives.h"

#include "patterns/line/row.h"

/* Its orders before `placed` have their places. */
typedef struct {
  Run run;
  int *orders;
  int placed;
} Set;

typedef struct {
  const int *kinds; /* for each order, the first that is as wide */
  int *counts;      /* for each such, room to count the sets that hold it; all 0 between uses */
} Widths;

/* Where an order of this kind stands among those that have no place yet; or -1. */
static int find_kind(const Widths *widths, const Set *set, int kind) {
  for (int p = set->placed; p < set->run.pattern->n_pieces; p++)
    if (widths->kinds[set->orders[p]] == kind)
      return p;
  return -1;
}

/* The kind that most of the sets hold, if several do; else -1. Like widths stand together. */
static int commonest(const Widths *widths, const Set *sets, int n) {
  int best = -1, most = 1;
  for (int pass = 0; pass < 2; pass++)
    for (const Set *set = sets; set < sets + n; set++)
      for (int p = set->placed, last = -1; p < set->run.pattern->n_pieces; p++) {
        int kind = widths->kinds[set->orders[p]];
        widths->counts[kind] = pass == 0 ? widths->counts[kind] + (kind != last) : 0;
        best = widths->counts[kind] > most ? kind : best;
        most = MAX(most, widths->counts[kind]);
        last = kind;
      }
  return best;
}

/* Brings the sets that hold the kind to the front, and gives it their next place. Returns how many.
 */
static int take_kind(const Widths *widths, Set *sets, int n, int kind) {
  int taken = 0;
  for (int s = 0; s < n; s++) {
    Set set = sets[s];
    int at = find_kind(widths, &set, kind);
    if (at < 0)
      continue;
    int order = set.orders[at];
    memmove(set.orders + set.placed + 1, set.orders + set.placed,
            (size_t)(at - set.placed) * sizeof(int));
    set.orders[set.placed++] = order;
    sets[s] = sets[taken];
    sets[taken++] = set;
  }
  return taken;
}

static void branch(const Widths *widths, Set *sets, int n) {
  for (int kind; n > 1 && (kind = commonest(widths, sets, n)) >= 0;) {
    int taken = take_kind(widths, sets, n, kind);
    if (taken == n)
      continue;
    branch(widths, sets, taken);
    sets += taken;
    n -= taken;
  }
}

static int *kinds_of(const Job *job, const Run *runs, int n) {
  int *kinds = g_new0(int, job->n_orders);
  g_autoptr(GHashTable) first = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (const Run *run = runs; run < runs + n; run++)
    EACH_CONTENT (content, run->pattern) {
      Length *size = &job->orders[content->order].length;
      if (!g_hash_table_contains(first, size))
        g_hash_table_insert(first, size, GINT_TO_POINTER(content->order));
      kinds[content->order] = GPOINTER_TO_INT(g_hash_table_lookup(first, size));
    }
  return kinds;
}

void knives_line_up(const Job *job, Run *runs, int n) {
  if (job_line(job) != LINE_WIDTH)
    return;
  g_autofree int *kinds = kinds_of(job, runs, n);
  g_autofree int *counts = g_new0(int, job->n_orders);
  g_autofree Set *sets = g_new(Set, n);
  for (int s = 0; s < n; s++)
    sets[s] = (Set){runs[s], row_orders_by_size(job, runs[s].pattern), 0};
  branch(&(Widths){kinds, counts}, sets, n);
  for (int s = 0; s < n; s++) {
    g_autoptr(Pattern) before = sets[s].run.pattern;
    g_autofree int *orders = sets[s].orders;
    runs[s] = sets[s].run;
    runs[s].pattern = row_pattern(job, before->stock, orders, before->n_pieces);
  }
}
