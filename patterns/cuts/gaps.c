/* For each axis the boxes stand sorted by their low edge, and a segment tree counts, at each
 * place, the earlier boxes that reach past that edge. A count of zero is a through cut. A box that
 * leaves moves to a set at most half as large, so it moves only log n times. */
#include "patterns/cuts/gaps.h"

enum { GONE = 1 << 29 };

typedef struct {
  int least; /* the least count below this node, its own `added` included */
  int added; /* to every place below it */
} Counter;

typedef struct {
  int *by_low, *by_high; /* members */
  int *place;            /* of each member in `by_low` */
  int *reach;            /* for each member, the first place whose edge it does not cover */
  int lowest,
      highest; /* nothing is left before `lowest` in by_low, or after `highest` in by_high */
  Counter *counters;
} Side;

struct Gaps {
  const Box *boxes;
  int *items; /* of each member */
  bool *gone;
  int n, n_left;
  Side sides[2];
};

static const Box *box_of(const Gaps *gaps, int member) { return &gaps->boxes[gaps->items[member]]; }

typedef struct {
  int node, low, high;
} Span;

static Span half(Span span, int which) {
  int middle = (span.low + span.high) / 2;
  return which ? (Span){2 * span.node + 1, middle, span.high}
               : (Span){2 * span.node, span.low, middle};
}

static void add_range(Counter *counters, Span span, int from, int to, int amount) {
  if (to <= span.low || span.high <= from)
    return;
  Counter *counter = &counters[span.node];
  if (from <= span.low && span.high <= to) {
    counter->added += amount;
    counter->least += amount;
    return;
  }
  add_range(counters, half(span, 0), from, to, amount);
  add_range(counters, half(span, 1), from, to, amount);
  counter->least =
      counter->added + MIN(counters[half(span, 0).node].least, counters[half(span, 1).node].least);
}

static void set_counts(Counter *counters, Span span, const int *counts) {
  if (span.high - span.low == 1) {
    counters[span.node] = (Counter){counts[span.low], 0};
    return;
  }
  set_counts(counters, half(span, 0), counts);
  set_counts(counters, half(span, 1), counts);
  counters[span.node] =
      (Counter){MIN(counters[half(span, 0).node].least, counters[half(span, 1).node].least), 0};
}

static void find_zeros(const Counter *counters, Span span, int added, GArray *places) {
  if (counters[span.node].least + added > 0)
    return;
  if (span.high - span.low == 1) {
    g_array_append_val(places, span.low);
    return;
  }
  find_zeros(counters, half(span, 0), added + counters[span.node].added, places);
  find_zeros(counters, half(span, 1), added + counters[span.node].added, places);
}

typedef struct {
  const Gaps *gaps;
  int axis;
  bool high;
} Edge;

static int by_edge(const void *a, const void *b, void *data) {
  const Edge *edge = data;
  const Box *p = box_of(edge->gaps, *(const int *)a), *q = box_of(edge->gaps, *(const int *)b);
  Length first = (edge->high ? p->high : p->low)[edge->axis];
  Length second = (edge->high ? q->high : q->low)[edge->axis];
  return (first > second) - (first < second);
}

static void build_side(Gaps *gaps, int axis) {
  int n = gaps->n;
  Side *side = &gaps->sides[axis];
  side->by_low = g_new(int, 4 * (size_t)n);
  side->by_high = side->by_low + n;
  side->place = side->by_high + n;
  side->reach = side->place + n;
  side->highest = n - 1;
  for (int m = 0; m < n; m++)
    side->by_low[m] = side->by_high[m] = m;
  g_qsort_with_data(side->by_low, n, sizeof(int), by_edge, &(Edge){gaps, axis, false});
  g_qsort_with_data(side->by_high, n, sizeof(int), by_edge, &(Edge){gaps, axis, true});
  g_autofree int *counts = g_new0(int, n + 1);
  for (int i = 0, at = 0; i < n; i++) {
    int member = side->by_high[i];
    while (at < n && box_of(gaps, side->by_low[at])->low[axis] < box_of(gaps, member)->high[axis])
      at++;
    side->reach[member] = at;
    side->place[side->by_low[i]] = i;
    counts[i + 1]++;
    counts[at]--;
  }
  for (int at = 1; at < n; at++)
    counts[at] += counts[at - 1];
  side->counters = g_new(Counter, 4 * (size_t)n);
  set_counts(side->counters, (Span){1, 0, n}, counts);
}

Gaps *gaps_new(const Box *boxes, const int *items, int n_items) {
  Gaps *gaps = g_new0(Gaps, 1);
  gaps->boxes = boxes;
  gaps->items = g_memdup2(items, (size_t)n_items * sizeof *items);
  gaps->gone = g_new0(bool, n_items);
  gaps->n = gaps->n_left = n_items;
  build_side(gaps, AXIS_X);
  build_side(gaps, AXIS_Y);
  return gaps;
}

void gaps_free(Gaps *gaps) {
  for (int axis = 0; axis < 2; axis++) {
    g_free(gaps->sides[axis].by_low);
    g_free(gaps->sides[axis].counters);
  }
  g_free(gaps->items);
  g_free(gaps->gone);
  g_free(gaps);
}

static void leave(Gaps *gaps, int member) {
  gaps->gone[member] = true;
  gaps->n_left--;
  for (Side *side = gaps->sides; side < gaps->sides + 2; side++) {
    int place = side->place[member];
    add_range(side->counters, (Span){1, 0, gaps->n}, place + 1, side->reach[member], -1);
    add_range(side->counters, (Span){1, 0, gaps->n}, place, place + 1, GONE);
  }
}

Box gaps_box(Gaps *gaps) {
  Box box;
  for (int axis = 0; axis < 2; axis++) {
    Side *side = &gaps->sides[axis];
    while (gaps->gone[side->by_low[side->lowest]])
      side->lowest++;
    while (gaps->gone[side->by_high[side->highest]])
      side->highest--;
    box.low[axis] = box_of(gaps, side->by_low[side->lowest])->low[axis];
    box.high[axis] = box_of(gaps, side->by_high[side->highest])->high[axis];
  }
  return box;
}

void gaps_split(Gaps *gaps, int axis, GPtrArray *groups) {
  const Side *side = &gaps->sides[axis];
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(int));
  find_zeros(side->counters, (Span){1, 0, gaps->n}, 0, places);
  gaps_box(gaps);
  int n_groups = (int)places->len, end = side->reach[side->by_high[side->highest]], kept = 0;
  g_array_append_val(places, end);
  const int *starts = (const int *)(void *)places->data;
  for (int g = 1; g < n_groups; g++)
    if (starts[g + 1] - starts[g] > starts[kept + 1] - starts[kept])
      kept = g;
  for (int g = 0; g < n_groups; g++) {
    GArray *items = g == kept ? NULL : g_array_new(FALSE, FALSE, sizeof(int));
    for (int at = starts[g]; items && at < starts[g + 1]; at++)
      if (!gaps->gone[side->by_low[at]]) {
        g_array_append_val(items, gaps->items[side->by_low[at]]);
        leave(gaps, side->by_low[at]);
      }
    g_ptr_array_add(groups, items);
  }
}

int gaps_count(const Gaps *gaps) { return gaps->n_left; }

GArray *gaps_items(const Gaps *gaps) {
  GArray *items = g_array_new(FALSE, FALSE, sizeof(int));
  for (int member = 0; member < gaps->n; member++)
    if (!gaps->gone[member])
      g_array_append_val(items, gaps->items[member]);
  return items;
}
