/* Farley's bound ("A note on bounding a class of linear programming problems, including cutting
 * stock problems", 1990), with limited stock priced out as in Lagrange's: for any t at which no
 * unlimited stock is worth more than it costs,
 *
 *   cost >= t * sum of value(i) min(i)  -  sum over limited s of on_hand(s) max(0, t most(s) -
 * cost(s)).
 *
 * That is concave in t, so its best is where some stock is worth just its cost. Where income
 * counts, each piece between an order's minimum and its target adds t * value(i) or its margin,
 * whichever is less. */
#include "lp/bound.h"

#include <math.h>

#include "model/plant/fit.h"
#include "model/settle.h"

static double true_cost(const Problem *problem, int stock) {
  return job_running_cost(problem->job, stock, (int64_t)problem->unit);
}

static double worth_wanted(const Problem *problem, const double *values, double t) {
  double firm = 0, optional = 0;
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    firm += values[i] * (double)demand->min;
    if (job_seeks_income(problem->job))
      optional += MIN(t * values[i], demand->charge) * (double)(demand->target - demand->min);
  }
  return t * firm + optional;
}

/* The most that the stock on hand, or that there are hours for, is worth beyond its cost. */
static double stock_gain(const Problem *problem, const double *most, double t) {
  const Stock *stocks = problem->job->stocks;
  double sum = 0, highest = 0;
  for (int s = 0; s < problem->n_stocks && t > 0; s++) {
    double gain = t * most[s] - true_cost(problem, s);
    if (gain <= 1e-12 * true_cost(problem, s) || stocks[s].available == 0)
      continue;
    highest = MAX(highest, gain);
    sum += stocks[s].available == UNLIMITED ? INFINITY
                                            : gain * (double)stocks[s].available / problem->unit;
  }
  return problem->capacity == UNLIMITED
             ? sum
             : MIN(sum, highest * (double)problem->capacity / problem->unit);
}

/* With a t for each order: the least among the stock that it fits. Where costs lie far apart, an
 * error in the values that is nothing to the dear stock would drag one common t down. */
static double bound_order_by_order(const Problem *problem, const double *values,
                                   const double *most) {
  g_autofree double *scaled = g_new0(double, problem->n_orders + 1);
  for (int i = 0; i < problem->n_orders; i++) {
    double t = INFINITY;
    for (int s = 0; s < problem->n_stocks; s++)
      if (job_fits(problem->job, i, s) && problem->job->stocks[s].available != 0)
        t = MIN(t, most[s] > 0 ? true_cost(problem, s) / most[s] : 0);
    scaled[i] = t > 0 && t < INFINITY ? t * values[i] : 0;
  }
  return worth_wanted(problem, scaled, 1);
}

static bool costs_lie_far_apart(const Problem *problem) {
  bool apart = false;
  for (int s = 0; s < problem->n_stocks; s++)
    apart |= 10 * problem->costs[s] < problem->dearest;
  return apart;
}

double bound_by_values(const Problem *problem, const double *values, const double *most) {
  bool as_given = job_seeks_income(problem->job) || problem->capacity != UNLIMITED;
  double best =
      as_given ? MAX(0, worth_wanted(problem, values, 1) - stock_gain(problem, most, 1)) : 0;
  for (int turn = 0; turn < problem->n_stocks; turn++) {
    if (most[turn] <= 0 || most[turn] == INFINITY)
      continue;
    double t = true_cost(problem, turn) / most[turn];
    best = MAX(best, worth_wanted(problem, values, t) - stock_gain(problem, most, t));
  }
  if (costs_lie_far_apart(problem))
    best = MAX(best, bound_order_by_order(problem, values, most));
  return best * (1 - 1e-11);
}

double bound_by_area(const Problem *problem) {
  const Job *job = problem->job;
  Length kerf = problem->divisible ? 0 : job->rules.kerf;
  g_autofree double *values = g_new(double, problem->n_orders + 1);
  g_autofree double *most = g_new0(double, problem->n_stocks + 1);
  for (int i = 0; i < problem->n_orders; i++) {
    const Order *order = &job->orders[i];
    Length length = order->step ? MIN(order->step, order->length + kerf) : order->length + kerf;
    values[i] = area_of(length, order->width + kerf);
    for (int s = 0; s < problem->n_stocks; s++)
      if (job_fits(job, i, s))
        most[s] = area_of(problem->divisible ? METRE : job_usable(job, s, AXIS_X) + kerf,
                          job_usable(job, s, AXIS_Y) + kerf);
  }
  return bound_by_values(problem, values, most);
}

double bound_round_up(const Problem *problem, double bound) {
  return problem->step > 0 ? problem->step * MAX(0, ceil(bound / problem->step - 1e-9)) : bound;
}

static int by_size(const void *a, const void *b) {
  int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;
  return (first > second) - (first < second);
}

/* Every order must stand in some run, whose stock has only so much room and so many knives. */
static int runs_for_group(const Problem *problem, int group) {
  const Job *job = problem->job;
  g_autoptr(GArray) lengths = g_array_new(FALSE, FALSE, sizeof(Length));
  double needed = 0, room = 0;
  for (int at = problem_group_start(problem, group); at < problem->group_ends[group]; at++) {
    const Order *order = &job->orders[problem->by_group[at]];
    if (order->min == 0)
      continue;
    g_array_append_val(lengths, order->length);
    needed += area_of(problem->divisible ? 1 : order->length, order->width);
  }
  for (int s = 0; s < problem->n_stocks; s++)
    if (problem_serves(problem, group, s))
      room = MAX(room, area_of(problem->divisible ? 1 : job_usable(job, s, AXIS_X),
                               job_usable(job, s, AXIS_Y)));
  int runs = room > 0 ? (int)ceil(needed / room * (1 - 1e-12)) : 0, knives = 0;
  if (!problem->divisible)
    return runs;
  g_array_sort(lengths, by_size);
  for (guint i = 0; i < lengths->len; i++)
    knives += i == 0 || job->rules.one_order_per_knife ||
              g_array_index(lengths, Length, i) != g_array_index(lengths, Length, i - 1);
  return MAX(runs, (int)MAX(divide_up(knives, job->rules.knives),
                            divide_up(lengths->len, job->rules.max_outs)));
}

int bound_on_runs(const Problem *problem) {
  int runs = 0;
  for (int group = 0; group < problem->job->n_groups; group++)
    runs += runs_for_group(problem, group);
  return runs;
}

double bound_on_what_is_made(const Problem *whole, const Runs *runs) {
  g_autoptr(Job) met = job_copy(whole->job);
  g_auto(Tally) tally = tally_of(whole, runs);
  for (int i = 0; i < met->n_orders; i++)
    met->orders[i].min = MIN(met->orders[i].min, tally.made[i]);
  g_autoptr(Problem) problem = problem_new(met);
  return bound_round_up(problem, bound_by_area(problem)) +
         job_run_cost(met) * bound_on_runs(problem);
}
