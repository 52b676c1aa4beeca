/* The sequential heuristic (Haessler), and its value correction (Mukhacheva and Zalgaller; Belov
 * and Scheithauer). */
#include "lp/material/sequential.h"

#include <math.h>

typedef struct {
  Search *search;
  Tally tally;
  Item *open; /* the orders that lack pieces, the most valuable first */
  int n_open;
  Item *window;
  double *to_beat;
} Builder;

/* The first half of a window takes the largest orders, and the rest a spread of the others. */
static int choose_window(Builder *builder, int size) {
  const Problem *problem = builder->search->problem;
  int n = 0;
  for (int w = 0; w < builder->n_open; w++) {
    builder->open[n] = builder->open[w];
    builder->open[n].limit = tally_need(&builder->tally, problem, builder->open[n].order);
    n += builder->open[n].limit > 0;
  }
  builder->n_open = n;
  size = MIN(size, n);
  for (int w = 0, half = size / 2; w < size; w++)
    builder->window[w] =
        builder->open[w < half ? w : half + (int64_t)(w - half) * (n - half) / (size - half)];
  builder->search->effort.spent += 2 * (int64_t)n;
  return size;
}

static const Pattern *best_buy(const Problem *problem, const GPtrArray *patterns,
                               const double *values) {
  const Pattern *best = NULL;
  double best_ratio = 0;
  for (guint p = 0; p < patterns->len; p++) {
    const Pattern *pattern = patterns->pdata[p];
    double worth = 0;
    EACH_CONTENT (content, pattern)
      worth += content->count * values[content->order] * problem->demands[content->order].rate;
    double ratio = worth / problem->costs[pattern->stock];
    if (!best || ratio > best_ratio * (1 + 1e-9)) {
      best = pattern;
      best_ratio = ratio;
    }
  }
  return best;
}

/* Runs the pattern until its first order is complete, a filler is full, or the stock ends. Returns
 * false if it is then too short for some lane that its trim cannot do without. */
static bool add_run(Builder *builder, const Pattern *pattern, Runs *runs) {
  const Problem *problem = builder->search->problem;
  const Job *job = problem->job;
  int64_t amount = tally_on_hand(&builder->tally, problem, pattern->stock), least = 0;
  EACH_CONTENT (content, pattern)
    least = problem->needs_padding ? MAX(least, job_pitch(job, content->order)) : 0;
  EACH_CONTENT (content, pattern) {
    int64_t need = tally_need(&builder->tally, problem, content->order);
    int64_t room =
        job_ceiling(job, content->order, content->count) - builder->tally.made[content->order];
    int64_t pitch = job_pitch(job, content->order),
            turns = MIN(room / content->count, LONGEST_ROLL / pitch);
    if (need > 0)
      turns = MIN(turns, MAX(divide_up(need, content->count), divide_up(least, pitch)));
    amount = MIN(amount, pitch * turns);
  }
  g_autofree int *counts = g_new(int, pattern->n_contents);
  int64_t used = pattern_last_chop(job, pattern, amount);
  for (int k = 0; k < pattern->n_contents; k++)
    counts[k] =
        amount >= job_pitch(job, pattern->contents[k].order) ? pattern->contents[k].count : 0;
  g_autoptr(Pattern) cut = pattern_reduce(job, pattern, counts);
  if (problem->needs_padding && (!cut || pattern_trims_too_much(job, cut)))
    return false;
  if (cut) {
    runs_append(runs, cut, used, 0);
    tally_add(&builder->tally, problem, cut, used, 1);
  }
  if (!cut || tally_on_hand(&builder->tally, problem, pattern->stock) == 0)
    builder->to_beat[pattern->stock] = INFINITY;
  return true;
}

/* Tries for a run of the first open order, beside any others of its group that have room. */
static bool add_padded_run(Builder *builder, Runs *runs, const double *values) {
  const Problem *problem = builder->search->problem;
  const Job *job = problem->job;
  int first = builder->open[0].order, group = job->orders[first].group, n = 0;
  for (int at = problem_group_start(problem, group); at < problem->group_ends[group]; at++) {
    int i = problem->by_group[at];
    int64_t room = job_ceiling(job, i, 1) - builder->tally.made[i];
    double weight = i == first ? 1e3 : tally_need(&builder->tally, problem, i) > 0 ? 1 : 0.01;
    if (room > 0)
      builder->window[n++] = (Item){i, weight * values[i] * problem->demands[i].rate, room};
  }
  Request request = {job,
                     builder->window,
                     n,
                     builder->to_beat,
                     DEPTH_INSTANT,
                     1,
                     .effort = &builder->search->effort};
  g_autoptr(GPtrArray) patterns = patterns_new();
  problem->generator->price(&request, patterns, NULL);
  for (guint p = 0; p < patterns->len; p++)
    if (pattern_count(patterns->pdata[p], first) > 0 && add_run(builder, patterns->pdata[p], runs))
      return true;
  return false;
}

static void complete_group(Builder *builder, Runs *runs, const double *values, Depth depth) {
  Search *search = builder->search;
  const Problem *problem = search->problem;
  for (;;) {
    bool over = search_over(search);
    int instant_items = problem->generator->instant_items;
    Request request = {.job = problem->job,
                       .items = builder->window,
                       .to_beat = builder->to_beat,
                       .depth = over ? DEPTH_INSTANT : depth,
                       .most = 1,
                       .effort = &search->effort};
    if (search->effort.cut_short)
      instant_items = MIN(instant_items, 24);
    request.n_items =
        choose_window(builder, request.depth == DEPTH_INSTANT ? instant_items : INT_MAX);
    if (request.n_items == 0)
      return;
    g_autoptr(GPtrArray) patterns = patterns_new();
    problem->generator->price(&request, patterns, NULL);
    if (patterns->len > 0 && add_run(builder, best_buy(problem, patterns, values), runs))
      continue;
    if (problem->needs_padding) {
      if (!add_padded_run(builder, runs, values))
        builder->tally.made[builder->open[0].order] = UNLIMITED;
    } else if (request.depth > DEPTH_INSTANT)
      depth = DEPTH_INSTANT;
    else /* no stock is left for these */
      for (int w = 0; w < request.n_items; w++)
        builder->tally.made[builder->window[w].order] = UNLIMITED;
  }
}

/* Where income counts and not all may be made, what earns most goes first. */
static double worth_to_plan(const Problem *problem, int order) {
  const Demand *demand = &problem->demands[order];
  return job_seeks_income(problem->job) ? MAX(demand->worth, demand->charge) : demand->worth;
}

static double *own_worth(const Problem *problem) {
  double *values = g_new0(double, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] = worth_to_plan(problem, i);
  return values;
}

void sequential_complete(Search *search, Runs *runs, const double *values, Depth depth) {
  const Problem *problem = search->problem;
  g_autofree double *worth = values ? NULL : own_worth(problem);
  g_autofree Item *items = g_new(Item, 2 * (size_t)problem->n_orders + 1);
  g_autofree double *to_beat = g_new(double, problem->n_stocks + 1);
  g_auto(Tally) tally = tally_of(problem, runs);
  values = values ? values : worth;
  for (int group = 0; group < problem->job->n_groups; group++) {
    Builder builder = {search, tally, items, 0, items + problem->n_orders, to_beat};
    for (int at = problem_group_start(problem, group); at < problem->group_ends[group]; at++) {
      int i = problem->by_group[at];
      items[builder.n_open++] = (Item){i, values[i] * problem->demands[i].rate, 0};
    }
    items_sort(items, builder.n_open);
    for (int s = 0; s < problem->n_stocks; s++)
      to_beat[s] =
          problem_serves(problem, group, s) && tally_on_hand(&tally, problem, s) > 0 ? 0 : INFINITY;
    complete_group(&builder, runs, values, depth);
  }
}

static void correct_values(Search *search, const Runs *runs, double *values) {
  const Problem *problem = search->problem;
  g_autofree double *paid = g_new0(double, problem->n_orders + 1);
  g_auto(Tally) tally = tally_of(problem, runs);
  for (guint r = 0; r < runs->len; r++) {
    const Run *run = runs_at(runs, r);
    double waste_factor = 1 / MAX(0.5, pattern_yield(problem->job, run->pattern));
    for (int k = 0; k < run->pattern->n_contents; k++)
      paid[run->pattern->contents[k].order] +=
          waste_factor *
          (double)content_pieces(problem->job, run->pattern->contents[k], run->amount);
  }
  for (int i = 0; i < problem->n_orders; i++) {
    double worth = worth_to_plan(problem, i), weight = 0.15 + 0.2 * search_chance(search);
    /* The power favours large pieces, which are the hard ones to place last. */
    double fair = worth * pow(worth / problem->dearest, 0.03) *
                  (tally.made[i] > 0 ? paid[i] / (double)tally.made[i] : 2);
    values[i] += weight * (fair - values[i]);
  }
}

void sequential_correct(Search *search, Depth depth) {
  const Problem *problem = search->problem;
  g_autofree double *values = own_worth(problem);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] *= pow(values[i] / problem->dearest, 0.03);
  while (!search_over(search) && !incumbent_is_optimal(search_best(search))) {
    g_autoptr(Runs) runs = runs_new();
    sequential_complete(search, runs, values, depth);
    search_offer(search, runs);
    correct_values(search, runs, values);
  }
}
