/* The generator for one dimension: a knapsack for each stock. */
#include "patterns/line/line.h"

#include "patterns/line/deal.h"
#include "patterns/line/knapsack.h"
#include "patterns/line/line_form.h"
#include "patterns/line/row.h"

#include "patterns/cuts/bands.h"
#include <math.h>

/* For a row that is good, and for one that is proven the best. */
enum { STEPS_FOR_GOOD = 30000, STEPS_FOR_BEST = 3000000 };

/* With fewer items than this for each pattern that is wanted, patterns must share most of theirs.
 */
enum { ITEMS_APART = 6 };

static int count_open(const Request *request) {
  int open = 0;
  for (int s = 0; s < request->job->n_stocks; s++)
    open += request->to_beat[s] < INFINITY;
  return open;
}

/* The best row first; then rows that share no order, since the LP can take those all at once. */
static void price_stock(const Request *request, int stock, int most, GPtrArray *patterns,
                        double *bound) {
  g_autoptr(Knapsack) knapsack = knapsack_new(request, stock, NULL);
  int64_t steps = request->depth == DEPTH_INSTANT ? KNAPSACK_BRIEFLY : STEPS_FOR_GOOD;
  int64_t at_first = (bound && request->depth > DEPTH_INSTANT) || request->depth == DEPTH_FULL
                         ? STEPS_FOR_BEST
                         : steps;
  for (int found = 0; found < most; found++) {
    Pattern *pattern = knapsack_solve(knapsack, request->to_beat[stock],
                                      found ? KNAPSACK_BRIEFLY : at_first, found ? NULL : bound);
    if (!pattern)
      return;
    g_ptr_array_add(patterns, pattern);
    knapsack_bar_last(knapsack, request->n_items >= ITEMS_APART * most);
  }
}

static void line_price(const Request *request, GPtrArray *patterns, double *bounds) {
  int most = (int)divide_up(MAX(1, request->most), MAX(1, count_open(request)));
  for (int s = 0; s < request->job->n_stocks; s++)
    if (request->to_beat[s] < INFINITY)
      price_stock(request, s, most, patterns, bounds ? &bounds[s] : NULL);
    else if (bounds)
      bounds[s] = INFINITY;
}

static bool line_seed(const Request *request, GPtrArray *patterns) {
  Request one = *request;
  one.n_items = one.most = 1;
  one.depth = DEPTH_INSTANT;
  if ((int64_t)request->n_items * request->job->n_stocks <= request->most)
    for (; one.items < request->items + request->n_items; one.items++)
      line_price(&one, patterns, NULL);
  return false;
}

static bool line_list(const Request *request, double slack, GPtrArray *patterns) {
  guint most = patterns->len + (guint)request->most;
  bool complete = true;
  for (int s = 0; s < request->job->n_stocks && complete; s++) {
    if (request->to_beat[s] == INFINITY)
      continue;
    g_autoptr(Knapsack) knapsack = knapsack_new(request, s, NULL);
    double left = MIN(slack / (double)request->job->stocks[s].width, 2.0 * LONGEST_SIZE);
    complete =
        knapsack_list(knapsack, request->to_beat[s], (Length)floor(MAX(left, -1)), most, patterns);
  }
  return complete;
}

static Depth line_complete_depth(const Job *job G_GNUC_UNUSED) { return DEPTH_QUICK; }

static Pattern *line_top_up(const Request *request, const Pattern *pattern) {
  g_autoptr(Knapsack) knapsack = knapsack_new(request, pattern->stock, pattern);
  Pattern *fuller = knapsack_solve(knapsack, 0, KNAPSACK_BRIEFLY, NULL);
  return fuller ? fuller : pattern_ref(pattern);
}

/* The largest first, so that a saw's stop moves least, and all that is left over lies at the end.
 */
static Pattern *line_finish(const Job *job, const Pattern *pattern) {
  g_autofree int *orders = row_orders_by_size(job, pattern);
  return row_pattern(job, pattern->stock, orders, pattern->n_pieces);
}

static Pattern *line_compose(const Request *request, int stock) {
  g_autofree Content *places = g_new(Content, request->n_items + 1);
  for (int k = 0; k < request->n_items; k++) {
    const Item *item = &request->items[k];
    places[k] =
        (Content){item->order, (int)(item->limit / job_lot(request->job, stock, item->order))};
  }
  return row_of_places(request->job, stock, places, request->n_items);
}

static RowRule line_take_apart(const Job *job, const Pattern *pattern, int axis, GArray *bands) {
  for (int p = 0; p < pattern->n_pieces && axis == AXIS_X; p++) {
    const Piece *piece = &pattern->pieces[p];
    Band band = {row_pattern(job, pattern->stock, &piece->order, 1),
                 piece->size[AXIS_X] + job->rules.kerf};
    g_array_append_val(bands, band);
  }
  return axis == AXIS_X ? row_rule(job, pattern->stock) : (RowRule){0};
}

const Generator LINE_GENERATOR = {.form = &LINE_FORM,
                                  .seed = line_seed,
                                  .list = line_list,
                                  .price = line_price,
                                  .complete_depth = line_complete_depth,
                                  .top_up = line_top_up,
                                  .finish = line_finish,
                                  .compose = line_compose,
                                  .take_apart = line_take_apart,
                                  .put_together = bands_put_together,
                                  .deal = deal_strips,
                                  .instant_items = 200};
