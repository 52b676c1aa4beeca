/* The sequential heuristic (Haessler), and its value correction (Mukhacheva and Zalgaller; Belov
 * and Scheithauer). */
#include "lp/material/sequential.h"

#include <math.h>

/* When one order must be placed whatever it takes, it counts so many times its value; and padding
 * that no order lacks counts so little. */
static const double FIRST_WEIGHT = 1e3, PADDING_WEIGHT = 0.01;

/* A value moves by at least this share towards what its pieces paid, and by chance this much more.
 */
static const double CORRECTION = 0.15, CORRECTION_SPAN = 0.2;

/* Values grow by this power of a piece's size, since large pieces are the hard ones to place last.
 */
static const double SIZE_POWER = 0.03;

/* A piece pays at most so many times its worth: in a nearly empty pattern, or for being left out.
 */
enum { MOST_PAID = 2 };

/* Orders looked at for a run once the time is up. */
enum { HURRIED_ITEMS = 24 };

typedef struct {
  Search *search;
  Tally tally;
  Item *open; /* the orders that lack pieces, the most valuable first */
  int n_open;
  Item *window;
  double *to_beat;
  CutOff *cut_offs;
} Builder;

/* The first half of a window takes the largest orders, and the rest a spread of the others. */
static int choose_window(Builder *builder, int size) {
  const Problem *problem = builder->search->problem;
  int n = 0;
  for (int w = 0; w < builder->n_open; w++) {
    builder->open[n] = builder->open[w];
    builder->open[n].limit = tally_need(&builder->tally, problem, builder->open[n].order);
    builder->open[n].spare = job_ceiling(problem->job, builder->open[n].order, 1) -
                             problem->demands[builder->open[n].order].target;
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
    double ratio = problem_worth(problem, pattern, values) / problem_cost(problem, pattern);
    if (!best || ratio > best_ratio * (1 + EPSILON)) {
      best = pattern;
      best_ratio = ratio;
    }
  }
  return best;
}

/* Runs the pattern until its first order is complete, its padding is full, or the stock ends.
 * Returns false if it is then too short for some lane that its trim cannot do without. */
static bool add_run(Builder *builder, const Pattern *pattern, Runs *runs) {
  const Problem *problem = builder->search->problem;
  const Job *job = problem->job;
  int64_t amount = tally_allows(&builder->tally, problem, pattern);
  int64_t least = problem->needs_padding ? pattern_step(job, pattern) : 0;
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
  g_autoptr(Pattern) cut = problem_reduce(problem, pattern, counts);
  if (problem->needs_padding && (!cut || !problem->form->is_full_enough(job, cut)))
    return false;
  if (cut) {
    runs_append(runs, cut, used, 0);
    tally_add(&builder->tally, problem, cut, used, 1);
  }
  builder->cut_offs[pattern->stock] = tally_cut_off(&builder->tally, problem, pattern->stock);
  if (!cut || tally_on_hand(&builder->tally, problem, pattern->stock) == 0)
    builder->to_beat[pattern->stock] = INFINITY;
  return true;
}

/* Tries for a run of the first open order, beside any others of its group that have room. */
static bool add_padded_run(Builder *builder, Runs *runs, const double *values) {
  const Problem *problem = builder->search->problem;
  const Job *job = problem->job;
  int first = builder->open[0].order, group = job->orders[first].group, n = 0;
  EACH_OF_GROUP (order, problem, group) {
    int i = *order;
    int64_t room = job_ceiling(job, i, 1) - builder->tally.made[i];
    double weight = tally_need(&builder->tally, problem, i) > 0 ? 1 : PADDING_WEIGHT;
    weight = i == first ? FIRST_WEIGHT : weight;
    if (room > 0)
      builder->window[n++] =
          (Item){i, weight * values[i] * problem->demands[i].rate, .limit = room};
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
                       .effort = &search->effort,
                       .cut_offs = builder->cut_offs};
    if (search->effort.cut_short)
      instant_items = MIN(instant_items, HURRIED_ITEMS);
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

static void complete(Search *search, Runs *runs, const double *values, Depth depth) {
  const Problem *problem = search->problem;
  g_autofree Item *items = g_new(Item, 2 * (size_t)problem->n_orders + 1);
  g_autofree double *to_beat = g_new(double, problem->n_stocks + 1);
  g_autofree CutOff *cut_offs = g_new(CutOff, problem->n_stocks + 1);
  g_auto(Tally) tally = tally_of(problem, runs);

  for (int group = 0; group < problem->job->n_groups; group++) {
    Builder builder = {search, tally, items, 0, items + problem->n_orders, to_beat, cut_offs};
    EACH_OF_GROUP (order, problem, group) {
      int i = *order;
      items[builder.n_open++] = (Item){i, values[i] * problem->demands[i].rate, .limit = 0};
    }
    items_sort(items, builder.n_open);
    for (int s = 0; s < problem->n_stocks; s++) {
      to_beat[s] =
          problem_serves(problem, group, s) && tally_on_hand(&tally, problem, s) > 0 ? 0 : INFINITY;
      cut_offs[s] = tally_cut_off(&tally, problem, s);
    }
    complete_group(&builder, runs, values, depth);
  }
}

void sequential_complete_at(Search *search, Runs *runs, Depth depth) {
  g_autofree double *values = own_worth(search->problem);
  complete(search, runs, values, depth);
}

void sequential_complete(Search *search, Runs *runs) {
  sequential_complete_at(search, runs, DEPTH_INSTANT);
}

void sequential_offer(Search *search, Runs *runs) {
  sequential_complete(search, runs);
  search_offer(search, runs);
}

void sequential_offer_firm(Search *search, const Runs *start) {
  if (!search_turn_to(search, HEURISTIC_FIRM))
    return;
  Problem firm = *search->problem;
  g_autofree Demand *demands = firm.demands =
      g_memdup2(firm.demands, (size_t)firm.n_orders * sizeof(Demand));
  for (int i = 0; i < firm.n_orders; i++)
    demands[i] = (Demand){demands[i].min,   demands[i].min,          demands[i].max,
                          demands[i].worth, .rate = demands[i].rate, .lot = demands[i].lot};
  g_autoptr(Runs) runs = start ? runs_copy(start) : runs_new();
  g_auto(Search) inner = search_start(&firm, search->terms, runs, search->effort, 1);
  sequential_complete(&inner, runs);
  search_offer(search, runs);
}

static void correct_values(Search *search, const Runs *runs, double *values) {
  const Problem *problem = search->problem;
  g_autofree double *paid = g_new0(double, problem->n_orders + 1);
  g_auto(Tally) tally = tally_of(problem, runs);
  EACH_RUN (run, runs) {
    double waste_factor = MIN(MOST_PAID, 1 / pattern_yield(problem->job, run->pattern));
    EACH_CONTENT (content, run->pattern)
      paid[content->order] +=
          waste_factor * (double)content_pieces(problem->job, *content, run->amount);
  }
  for (int i = 0; i < problem->n_orders; i++) {
    double worth = worth_to_plan(problem, i),
           weight = CORRECTION + CORRECTION_SPAN * search_chance(search);

    double fair = worth * pow(worth / problem->dearest, SIZE_POWER) *
                  (tally.made[i] > 0 ? paid[i] / (double)tally.made[i] : MOST_PAID);
    values[i] += weight * (fair - values[i]);
  }
}

void sequential_correct(Search *search, Depth depth) {
  const Problem *problem = search->problem;
  g_autofree double *values = own_worth(problem);
  for (int i = 0; i < problem->n_orders; i++)
    values[i] *= pow(values[i] / problem->dearest, SIZE_POWER);
  while (search_is_open(search)) {
    g_autoptr(Runs) runs = runs_new();
    complete(search, runs, values, depth);
    search_offer(search, runs);
    correct_values(search, runs, values);
  }
}
