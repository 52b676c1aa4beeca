#include "model/plant/lines.h"

#include "model/rule_values.h"
#include <math.h>

/* A breadth that still leaves room to add a few. */
static const double BROADEST = 1e18;

void lines_settle(Job *job) {
  if (!job_line(job))
    return;
  for (int i = 0; i < job->n_orders; i++)
    job->by_weight |= job->orders[i].by_weight;
  double mean = 0;
  for (Stock *stock = job->stocks; stock < job->stocks + job->n_stocks; stock++) {
    double breadth = MIN(BROADEST, (double)stock->grams * GRAM_AREA / (double)stock->length);
    stock->width = job->by_weight && stock->grams ? llround(breadth) : LINE_BREADTH;
    stock->weight = breadth / (double)stock->width;
    mean += (double)stock->width / job->n_stocks;
  }
  for (int i = 0; i < job->n_orders; i++)
    job->orders[i].width =
        job->by_weight && mean > 0 && !job->orders[i].by_weight ? llround(mean) : LINE_BREADTH;
}

void lines_take_widths(Job *job) {
  for (Stock *stock = job->stocks; stock < job->stocks + job->n_stocks && job_line(job); stock++)
    if (stock->length == 0) {
      stock->line = job_line(job);
      stock->length = stock->width;
      stock->width = LINE_BREADTH;
    }
}

void lines_allow_over(Job *job) {
  bool any = false;
  for (int i = 0; i < job->n_orders; i++)
    any |= job->orders[i].by_weight;
  if (!any || rules_given(&job->rules, "over"))
    return;
  job->rules.over = USUAL_OVER;
  for (Order *order = job->orders; order < job->orders + job->n_orders; order++)
    if (!order->by_weight && order->over == UNSTATED)
      order->over = 0;
}

void lines_find_faults(const Job *job, Messages *faults) {
  const Order *order = job->orders;
  while (order < job->orders + job->n_orders && !order->by_weight && !order->heaviest)
    order++;
  for (int s = 0; s < job->n_stocks && order < job->orders + job->n_orders; s++)
    if (job->stocks[s].grams == 0) {
      messages_add(faults,
                   "order %s %s, and stock %s has no weight; it takes a stock file with the "
                   "\"weight\" of one coil or roll in each row",
                   order->id, order->by_weight ? "is by weight" : "limits the weight of a strip",
                   job->stocks[s].id);
      return;
    }
}

const char *line_too_heavy(const Job *job, int order, int stock) {
  const Order *one = &job->orders[order];
  if (!one->by_weight && !one->heaviest)
    return NULL;
  int64_t grams = stock_strip_grams(&job->stocks[stock], one->length);
  if (one->heaviest && grams > one->heaviest)
    return "max-strip-weight";
  return one->by_weight && grams > job_ceiling(job, order, 1) ? "max" : NULL;
}

Offcut line_offcut(const Job *job, const Pattern *pattern) {
  const Stock *stock = &job->stocks[pattern->stock];
  Length at = job->rules.trim;
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++)
    at = MAX(at, piece->at[AXIS_X] + piece->size[AXIS_X] + job->rules.kerf);
  return (Offcut){{at, 0}, {MAX(0, stock->length - job->rules.trim - at), stock->width}};
}

Length line_filled(const Pattern *pattern) {
  Length filled = 0;
  for (int p = 0; p < pattern->n_pieces; p++)
    filled += pattern->pieces[p].size[AXIS_X];
  return filled;
}

int line_alike(const Pattern *pattern, int p) {
  int alike = 1;
  while (p + alike < pattern->n_pieces &&
         pattern->pieces[p + alike].order == pattern->pieces[p].order)
    alike++;
  return alike;
}

static int by_length(const void *a, const void *b) {
  return (*(const Length *)a > *(const Length *)b) - (*(const Length *)a < *(const Length *)b);
}

GArray *line_knives(const Job *job, const Pattern *pattern) {
  GArray *knives = g_array_new(FALSE, FALSE, sizeof(Length));
  if (job->rules.trim > 0)
    g_array_append_val(knives, job->rules.trim);
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++) {
    Length end = piece->at[AXIS_X] + piece->size[AXIS_X];
    if (end < job->stocks[pattern->stock].length)
      g_array_append_val(knives, end);
  }
  g_array_sort(knives, by_length);
  return knives;
}

bool *line_knives_kept(const Job *job, const Pattern *before, const GArray *knives) {
  bool *kept = g_new0(bool, knives->len + 1);
  g_autoptr(GArray) standing = before ? line_knives(job, before) : NULL;
  for (guint k = 0; standing && k < knives->len; k++)
    kept[k] = g_array_binary_search(standing, &g_array_index(knives, Length, k), by_length, NULL);
  return kept;
}

int line_knife_moves(const Job *job, const Runs *runs) {
  int moves = 0;
  for (guint r = 1; r < runs->len && job_line(job) == LINE_WIDTH; r++) {
    g_autoptr(GArray) knives = line_knives(job, runs_at(runs, r)->pattern);
    g_autofree bool *kept = line_knives_kept(job, runs_at(runs, r - 1)->pattern, knives);
    for (guint k = 0; k < knives->len; k++)
      moves += !kept[k];
  }
  return moves;
}
