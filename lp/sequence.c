#include "lp/sequence.h"

#include <string.h>

static int group_of(const Job *job, const Run *run) {
  return job->orders[run->pattern->yields[0].order].group;
}

static int by_stock(const Job *job, const Run *a, const Run *b) {
  Length first = job->stocks[a->pattern->stock].width,
         second = job->stocks[b->pattern->stock].width;
  if (group_of(job, a) != group_of(job, b))
    return group_of(job, a) - group_of(job, b);
  return first != second ? (first < second) - (first > second)
                         : a->pattern->stock - b->pattern->stock;
}

static int by_stock_and_amount(const void *a, const void *b, void *job) {
  const Run *p = a, *q = b;
  int order = by_stock(job, p, q);
  if (order != 0 || p->amount != q->amount)
    return order != 0 ? order : (p->amount < q->amount) - (p->amount > q->amount);
  double first = pattern_yield(job, p->pattern), second = pattern_yield(job, q->pattern);
  return (first < second) - (first > second);
}

/* How well `run` follows the run whose orders are `carried`: by the orders that carry on, and then
 * by how few other runs wait for its orders, so that a chain is started from its end. */
static int fitness(const Run *run, const bool *carried, const int *waiting) {
  int score = 0;
  EACH_YIELD (yield, run->pattern)
    score += 1000 * carried[yield->order] - (waiting[yield->order] > 1);
  return score;
}

static void mark(const Run *run, bool *carried, bool value) {
  EACH_YIELD (yield, run->pattern)
    carried[yield->order] = value;
}

/* Chains the runs from `first` to before `end`, which are on one stock. */
static void chain(Runs *runs, guint first, guint end, bool *carried, int *waiting) {
  for (guint r = first; r < end; r++)
    EACH_YIELD (yield, runs_at(runs, r)->pattern)
      waiting[yield->order]++;
  for (guint r = first; r < end; r++) {
    guint best = r;
    for (guint other = r + 1; other < end; other++)
      if (fitness(runs_at(runs, other), carried, waiting) >
          fitness(runs_at(runs, best), carried, waiting))
        best = other;
    Run next = *runs_at(runs, best);
    memmove(runs_at(runs, r + 1), runs_at(runs, r), (best - r) * sizeof(Run));
    *runs_at(runs, r) = next;
    if (r > 0)
      mark(runs_at(runs, r - 1), carried, false);
    mark(&next, carried, true);
    EACH_YIELD (yield, next.pattern)
      waiting[yield->order]--;
  }
}

/* Renumbers the run's knives so that the orders of the run before stay where they are. */
static void keep_knives(const Pattern *before, Run *run) {
  g_autoptr(Pattern) old = run->pattern;
  g_autofree Lane *lanes = g_memdup2(old->lanes, (size_t)old->n_lanes * sizeof(Lane));
  int renamed[CHAR_BIT * sizeof(unsigned)] = {0};
  unsigned taken = 0;
  for (const Lane *lane = lanes; lane < lanes + old->n_lanes; lane++)
    for (const Lane *past = before->lanes; past < before->lanes + before->n_lanes; past++)
      if (past->order == lane->order && !renamed[lane->knife] && !(taken >> past->knife & 1)) {
        renamed[lane->knife] = past->knife;
        taken |= 1U << past->knife;
      }
  for (Lane *lane = lanes; lane < lanes + old->n_lanes; lane++) {
    for (int knife = 1; !renamed[lane->knife]; knife++)
      if (!(taken >> knife & 1)) {
        renamed[lane->knife] = knife;
        taken |= 1U << knife;
      }
    lane->knife = renamed[lane->knife];
  }
  /* Lanes stand across the web in the order of their knives. */
  for (int l = 1; l < old->n_lanes; l++)
    for (int m = l; m > 0 && lanes[m].knife < lanes[m - 1].knife; m--) {
      Lane lane = lanes[m];
      lanes[m] = lanes[m - 1];
      lanes[m - 1] = lane;
    }
  run->pattern =
      pattern_new(&(Pattern){.stock = old->stock, .lanes = lanes, .n_lanes = old->n_lanes});
}

void sequence_runs(const Job *job, Runs *runs) {
  g_array_sort_with_data(runs, by_stock_and_amount, (void *)job);
  if (!job_on_rolls(job))
    return;
  g_autofree bool *carried = g_new0(bool, job->n_orders + 1);
  g_autofree int *waiting = g_new0(int, job->n_orders + 1);
  for (guint first = 0, end = 0; first < runs->len; first = end) {
    while (end < runs->len && by_stock(job, runs_at(runs, first), runs_at(runs, end)) == 0)
      end++;
    chain(runs, first, end, carried, waiting);
  }
  for (guint r = 0; r < runs->len; r++)
    keep_knives(r > 0 ? runs_at(runs, r - 1)->pattern : &(Pattern){0}, runs_at(runs, r));
}
