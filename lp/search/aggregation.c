#include "lp/search/aggregation.h"

#include "model/plant/shear.h"
#include "model/settle.h"

/* Merging starts where one order in this many has a twin before it. */
enum { ORDERS_FOR_A_DUPLICATE = 8 };

/* A price matters only where an order may fall short. */
static double price_that_counts(const Order *order) {
  return order->min < order_target(order) ? order->price : UNSTATED;
}

static char *likeness(const Order *order) {
  bool turned = order->rotate && order->length < order->width;
  return g_strdup_printf("%d %" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %d %a", order->grade,
                         turned ? order->width : order->length,
                         turned ? order->length : order->width, order->rotate,
                         price_that_counts(order));
}

/* Fills in all but `merged`, and returns how many orders that will have. */
static int link_duplicates(Aggregation *aggregation, const Job *job) {
  g_autoptr(GHashTable) last_like = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  int n = 0;
  for (int i = 0; i < job->n_orders; i++) {
    char *key = likeness(&job->orders[i]);
    /* A punched strip cannot be shared out: each part of it would need a longer first blank. */
    const Order *last = job->orders[i].step ? NULL : g_hash_table_lookup(last_like, key);
    aggregation->next[i] = -1;
    aggregation->merged_of[i] = last ? aggregation->merged_of[last - job->orders] : n;
    *(last ? &aggregation->next[last - job->orders] : &aggregation->first[n++]) = i;
    g_hash_table_insert(last_like, key, &job->orders[i]);
  }
  return n;
}

/* Sums of pieces and of roll lengths must stay within what one order may have. */
static bool can_be_summed(const Job *job) {
  double amount = 0;
  for (int i = 0; i < job->n_orders; i++)
    amount += (double)job->orders[i].max * (double)job_pitch(job, i);
  return amount <= (double)(job_on_rolls(job) ? LONGEST_ROLL : MOST_PIECES);
}

Aggregation *aggregation_find(const Job *job) {
  /* Twins may take a knife each, which one merged order could not; or differ in what they earn.
   * Sharing out would lose a shear's cuts. */
  if ((job_on_rolls(job) && job->rules.max_knife_outs > 0) || job_is_sheared(job) ||
      job_seeks_income(job) || job->rules.ahead > 0)
    return NULL;
  g_autoptr(Aggregation) aggregation = g_new(Aggregation, 1);
  *aggregation = (Aggregation){NULL, g_new(int, job->n_orders), g_new(int, job->n_orders),
                               g_new(int, job->n_orders)};
  int n = link_duplicates(aggregation, job);
  if ((job->n_orders - n) * ORDERS_FOR_A_DUPLICATE < job->n_orders || !can_be_summed(job))
    return NULL;
  aggregation->merged = job_subset(job, aggregation->first, n, NULL, job->n_stocks);
  for (int m = 0; m < n; m++) {
    Order *sum = &aggregation->merged->orders[m];
    sum->price = price_that_counts(sum);
    sum->quantity = sum->stated_min = sum->stated_max = 0;
    for (int i = aggregation->first[m]; i >= 0; i = aggregation->next[i]) {
      sum->quantity += order_target(&job->orders[i]);
      sum->stated_min += job->orders[i].min;
      sum->stated_max += job->orders[i].max;
    }
  }
  job_settle(aggregation->merged);
  return g_steal_pointer(&aggregation);
}

void aggregation_free(Aggregation *aggregation) {
  g_clear_pointer(&aggregation->merged, job_unref);
  g_free(aggregation->merged_of);
  g_free(aggregation->next);
  g_free(aggregation->first);
  g_free(aggregation);
}

typedef struct {
  const Aggregation *aggregation;
  const Problem *problem;
  int64_t *due; /* for each order, the sheets or the length of one place that it is still to get */
  int *waiting; /* for each merged order, the first twin with anything due */
  Runs *runs;
} Sharing;

/* Gives every twin its minimum, then its quantity, then its maximum, and the last any more. */
static void set_dues(Sharing *sharing, int merged, int64_t total) {
  const Aggregation *aggregation = sharing->aggregation;
  int last = sharing->waiting[merged] = aggregation->first[merged];
  int64_t pitch = job_pitch(aggregation->merged, merged);
  for (int level = 0; level < 3; level++)
    for (int i = aggregation->first[merged]; i >= 0; i = aggregation->next[i]) {
      const Demand *demand = &sharing->problem->demands[i];
      int64_t pieces = (int64_t[]){demand->min, demand->target, demand->max}[level];
      int64_t more = MIN(total, pieces * pitch - sharing->due[i]);
      sharing->due[i] += more;
      total -= more;
      last = i;
    }
  sharing->due[last] += total;
}

/* Whether the twins can fill all the yield's places for the whole of a run of `amount`. */
static bool can_fill(const Sharing *sharing, Content content, int64_t amount) {
  int64_t places = 0;
  for (int i = sharing->waiting[content.order]; i >= 0 && places < content.count;
       i = sharing->aggregation->next[i])
    places += sharing->due[i] / amount;
  return places >= content.count;
}

static int64_t longest_share(const Sharing *sharing, const Pattern *pattern, int64_t amount) {
  EACH_CONTENT (content, pattern) {
    int64_t low = can_fill(sharing, *content, amount) ? amount : 1;
    while (low < amount) {
      int64_t middle = amount - (amount - low) / 2;
      if (can_fill(sharing, *content, middle))
        low = middle;
      else
        amount = middle - 1;
    }
  }
  return amount;
}

/* The twin that gets one place for a run of `amount`, which can_fill must have allowed. */
static int take_place(Sharing *sharing, int merged, int64_t amount) {
  const int *next = sharing->aggregation->next;
  int *waiting = &sharing->waiting[merged], i = *waiting;
  while (sharing->due[i] < amount)
    i = next[i];
  sharing->due[i] -= amount;
  while (*waiting >= 0 && sharing->due[*waiting] == 0)
    *waiting = next[*waiting];
  return i;
}

/* The run is split as seldom as may be: each part is as long as twins can be found for it. */
static void share_sheets(Sharing *sharing, const Run *run) {
  const Job *job = sharing->problem->job;
  Pattern sketch = *run->pattern;
  g_autofree Piece *pieces = sketch.pieces = g_new(Piece, sketch.n_pieces);
  for (int64_t left = run->amount, amount = 0; left > 0; left -= amount) {
    amount = longest_share(sharing, run->pattern, left);
    for (int p = 0; p < sketch.n_pieces; p++) {
      pieces[p] = run->pattern->pieces[p];
      pieces[p].order = take_place(sharing, pieces[p].order, amount);
      pieces[p].rotated = pieces[p].size[AXIS_X] != job->orders[pieces[p].order].length;
    }
    g_autoptr(Pattern) pattern = pattern_new(&sketch);
    runs_append(sharing->runs, pattern, amount, 0);
  }
}

/* Each lane serves one twin after the other, and the run is split wherever one of them ends. */
static void share_lanes(Sharing *sharing, const Run *run) {
  Pattern sketch = *run->pattern;
  g_autofree Lane *lanes = sketch.lanes = g_new(Lane, sketch.n_lanes);
  for (int64_t left = run->amount, length = 0; left > 0; left -= length) {
    length = left;
    for (int l = 0; l < sketch.n_lanes; l++) {
      lanes[l] = run->pattern->lanes[l];
      int *waiting = &sharing->waiting[lanes[l].order];
      while (sharing->due[*waiting] <= 0 && sharing->aggregation->next[*waiting] >= 0)
        *waiting = sharing->aggregation->next[*waiting];
      lanes[l].order = *waiting;
      if (sharing->due[*waiting] > 0)
        length = MIN(length, divide_up(sharing->due[*waiting], lanes[l].outs));
    }
    for (int l = 0; l < sketch.n_lanes; l++)
      sharing->due[lanes[l].order] -= length * lanes[l].outs;
    g_autoptr(Pattern) pattern = pattern_new(&sketch);
    runs_append(sharing->runs, pattern, length, 0);
  }
}

Runs *aggregation_share_out(const Aggregation *aggregation, const Problem *problem,
                            const Runs *runs) {
  int n_merged = aggregation->merged->n_orders;
  g_autofree int64_t *due = g_new0(int64_t, problem->n_orders);
  g_autofree int64_t *totals = g_new0(int64_t, n_merged);
  g_autofree int *waiting = g_new(int, n_merged);
  Sharing sharing = {aggregation, problem, due, waiting, runs_new()};
  g_autoptr(Runs) sorted = runs_by_length(runs);
  for (guint r = 0; r < runs->len; r++)
    EACH_CONTENT (content, runs_at(runs, r)->pattern)
      totals[content->order] += content->count * runs_at(runs, r)->amount;
  for (int m = 0; m < n_merged; m++)
    set_dues(&sharing, m, totals[m]);
  for (guint r = sorted->len; r-- > 0;)
    (problem->divisible ? share_lanes : share_sheets)(&sharing, runs_at(sorted, r));
  return sharing.runs;
}
