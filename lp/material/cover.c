/* The reduced costs of a plan's patterns add up to what it costs beyond the LP (Baldacci,
 * Christofides and Mingozzi, "An exact algorithm for the vehicle routing problem based on the set
 * partitioning formulation with additional cuts", 2008), and their waste to what its stock has
 * beyond its pieces. Within those two budgets, the search branches on the order that has the fewest
 * patterns left (Knuth, "Dancing links", 2000). */
#include "lp/material/cover.h"

#include "lp/problem/bound.h"
#include "lp/problem/numerics.h"
#include "lp/problem/request.h"

#include <math.h>

enum { MOST_LISTED = 2000, MOST_DEEP = 400, WORK_A_COLUMN = 8, MEMO_SLOTS = 1 << 15 };

/* The share of a budget by which a sum of floats may be off. */
static const double LOSS_ERROR = 1e-5;

typedef struct {
  const Pattern *pattern;
  const Content *contents;
  int n;
  float loss, waste; /* as shares of the two budgets */
  uint64_t key;      /* the sum of those of its pieces */
} Column;

/* What has been left to cover before, and with how much to lose. */
typedef struct {
  uint32_t key;
  float loss;
} Memo;

/* What is left of the budgets, and the key of what has been covered. */
typedef struct {
  float loss, waste;
  uint64_t key;
  int depth;
} Node;

typedef struct {
  Search *search;
  Tally *tally;
  Runs *runs;
  int64_t *left;         /* of each order */
  int *orders, n_orders; /* that lack any at the start */
  int *degrees;
  GArray *live; /* the columns of each depth, one after the other */
  Memo *memo;
  int64_t nodes;
  bool found, stopped;
} Cover;

bool cover_suits(const Problem *problem) {
  return problem->form->close && !problem->has_lots && !problem->may_fall_short;
}

static Column *column_at(const Cover *cover, guint index) {
  return &g_array_index(cover->live, Column, index);
}

static inline bool fits(const Cover *cover, const Column *column, float loss, float waste) {
  for (int k = 0; k < column->n; k++)
    if (column->contents[k].count > cover->left[column->contents[k].order])
      return false;
  return column->loss <= loss && column->waste <= waste;
}

/* Appends those of the columns from `first` on that can still be taken. Returns the order that the
 * fewest of them hold, or -1 if all are made. */
static int sift(Cover *cover, guint first, float loss, float waste) {
  guint end = cover->live->len, kept = end;
  g_array_set_size(cover->live, 2 * end - first);
  for (int k = 0; k < cover->n_orders; k++)
    cover->degrees[cover->orders[k]] = 0;
  for (const Column *column = column_at(cover, first); column < column_at(cover, end); column++) {
    if (!fits(cover, column, loss, waste))
      continue;
    for (int k = 0; k < column->n; k++)
      cover->degrees[column->contents[k].order]++;
    *column_at(cover, kept++) = *column;
  }
  g_array_set_size(cover->live, kept);
  cover->search->effort.spent += 60 + 2 * cover->n_orders + WORK_A_COLUMN * (int64_t)(end - first);
  int scarcest = -1;
  for (const int *order = cover->orders; order < cover->orders + cover->n_orders; order++)
    if (cover->left[*order] > 0 &&
        (scarcest < 0 || cover->degrees[*order] < cover->degrees[scarcest]))
      scarcest = *order;
  return scarcest;
}

static void take(Cover *cover, const Column *column, int sign) {
  for (int k = 0; k < column->n; k++)
    cover->left[column->contents[k].order] -= (int64_t)sign * column->contents[k].count;
  tally_draw(cover->tally, cover->search->problem, column->pattern, 1, sign);
}

static bool holds(const Column *column, int order) {
  for (int k = 0; k < column->n; k++)
    if (column->contents[k].order == order)
      return true;
  return false;
}

static bool was_met(const Cover *cover, Node node) {
  Memo *memo = &cover->memo[node.key % MEMO_SLOTS];
  if (memo->key == node.key >> 32 && memo->loss + (float)LOSS_ERROR >= node.loss)
    return true;
  *memo = (Memo){(uint32_t)(node.key >> 32), node.loss};
  return false;
}

static void branch(Cover *cover, guint from, Node node) {
  if (node.depth > 0 && was_met(cover, node))
    return;
  guint first = cover->live->len;
  int order = sift(cover, from, node.loss, node.waste);
  cover->found = order < 0;
  cover->stopped = cover->stopped || node.depth == MOST_DEEP ||
                   (cover->nodes++ % 64 == 0 && search_over(cover->search));
  int tries = order < 0 ? 0 : cover->degrees[order];
  for (guint c = first; tries > 0 && !cover->found && !cover->stopped; c++) {
    Column column = *column_at(cover, c);
    if (!holds(&column, order))
      continue;
    tries--;
    if (tally_allows(cover->tally, cover->search->problem, column.pattern) > 0) {
      take(cover, &column, 1);
      branch(cover, first,
             (Node){node.loss - column.loss, node.waste - column.waste, node.key + column.key,
                    node.depth + 1});
      take(cover, &column, -1);
    }
    if (cover->found)
      runs_append(cover->runs, column.pattern, 1, 0);
    column_at(cover, c)->loss = INFINITY; /* every plan with it has been seen */
  }
  g_array_set_size(cover->live, first);
}

static uint64_t key_of(const Pattern *pattern) {
  uint64_t sum = 0;
  EACH_CONTENT (content, pattern) {
    uint64_t key = ((uint64_t)content->order + 1) * UINT64_C(0x9E3779B97F4A7C15);
    key = (key ^ key >> 31) * UINT64_C(0xBF58476D1CE4E5B9);
    sum += (key ^ key >> 29) * (uint64_t)content->count;
  }
  return sum;
}

static double footprint_of(const Problem *problem, const Pattern *pattern) {
  double footprint = 0;
  EACH_CONTENT (content, pattern)
    footprint += content->count * problem->form->footprint(problem->job, content->order);
  return footprint;
}

static bool list_patterns(const Cover *cover, const Master *master, double gap, double slack,
                          GPtrArray *patterns) {
  const Problem *problem = cover->search->problem;
  double least = problem->needs_padding ? -INFINITY : ANY_WORTH * problem->cost_scale;
  bool complete = true;
  for (int group = 0; group < problem->job->n_groups && complete; group++) {
    g_auto(Pricing) pricing = pricing_start(
        problem, group, 0, DEPTH_FULL, MOST_LISTED - (int)patterns->len, &cover->search->effort);
    for (int s = 0; s < problem->n_stocks; s++)
      pricing.to_beat[s] += master_prices(master)[s] - gap;
    EACH_OF_GROUP (order, problem, group)
      if (cover->left[*order] > 0)
        pricing_add(&pricing, *order, MAX(master_duals(master)[*order], least),
                    cover->left[*order]);
    complete = problem->generator->list(&pricing.request, slack, patterns);
  }
  return complete;
}

static int by_loss(const void *a, const void *b) {
  const Column *p = a, *q = b;
  float first = p->loss + p->waste, second = q->loss + q->waste;
  return (first > second) - (first < second);
}

static bool search_through(Cover *cover, const Master *master, double most) {
  const Problem *problem = cover->search->problem;
  double needed = 0, room = 0;
  for (int i = 0; i < problem->n_orders; i++)
    needed += problem->form->footprint(problem->job, i) * (double)cover->left[i];
  for (int s = 0; s < problem->n_stocks; s++)
    room = MAX(room, most * problem->form->room(problem->job, s) / problem->costs[s]);
  double gap = most - master_objective(master) + LEAST_GAIN * problem->cost_scale,
         slack = room * (1 + EPSILON) - needed;
  g_autoptr(GPtrArray) patterns = patterns_new();
  if (slack <= 0 || !list_patterns(cover, master, gap, slack, patterns))
    return slack <= 0;
  for (guint p = 0; p < patterns->len; p++) {
    const Pattern *pattern = patterns->pdata[p];
    double loss =
        master_price(master, pattern) - master_worth(master, pattern, master_duals(master));
    double waste =
        problem->form->room(problem->job, pattern->stock) - footprint_of(problem, pattern);
    Column column = {pattern,
                     pattern->contents,
                     pattern->n_contents,
                     (float)(MAX(0, loss) / gap),
                     (float)(waste / slack),
                     key_of(pattern)};
    g_array_append_val(cover->live, column);
  }
  g_array_sort(cover->live, by_loss);
  cover->memo = g_new0(Memo, MEMO_SLOTS);
  branch(cover, 0, (Node){1 + (float)LOSS_ERROR, 1 + (float)LOSS_ERROR, 0, 0});
  g_clear_pointer(&cover->memo, g_free);
  return cover->found || !cover->stopped;
}

bool cover_rest(Search *search, const Master *master, const Runs *fixed, Tally *tally, double most,
                int64_t work) {
  const Problem *problem = search->problem;
  Heuristic before = search->active;
  if (!search_turn_to(search, HEURISTIC_COVER))
    return false;
  g_autoptr(Runs) runs = runs_copy(fixed);
  g_autofree int64_t *left = g_new0(int64_t, problem->n_orders + 1);
  g_autofree int *orders = g_new(int, problem->n_orders + 1);
  g_autofree int *degrees = g_new(int, problem->n_orders + 1);
  g_autoptr(GArray) live = g_array_new(FALSE, FALSE, sizeof(Column));
  Cover cover = {search, tally, runs, left, orders, .degrees = degrees, .live = live};
  for (int i = 0; i < problem->n_orders; i++) {
    left[i] = tally_need(tally, problem, i);
    orders[cover.n_orders] = i;
    cover.n_orders += left[i] > 0;
  }
  int64_t allowed = effort_narrow(&search->effort, work);
  bool settled = search_through(&cover, master, most);
  search->effort.allowed = allowed;
  if (cover.found)
    search_offer(search, runs);
  search_book_work(search);
  search->active = before;
  /* A row may need pieces beyond the quantities to be full enough, which a cover never has. */
  for (int i = 0; i < problem->n_orders && problem->needs_padding; i++)
    settled =
        settled && (cover.found || job_ceiling(problem->job, i, 1) == problem->demands[i].target);
  return settled;
}
