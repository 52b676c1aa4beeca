#include "lp/problem.h"

#include <math.h>

#include "model/plant/coils.h"
#include "model/plant/fit.h"
#include "model/plant/shear.h"
#include "patterns/machines.h"

static const double FILLER_CREDIT = 0.02;

/* The greatest amount of which every sheet's cost is a multiple, to nine digits of the dearest. */
static double common_step(const Problem *problem) {
  if (problem->divisible || job_seeks_income(problem->job) || job_has_coils(problem->job))
    return 0;
  double scale = pow(10, 8 - floor(log10(problem->dearest)));
  int64_t step = 0;
  bool alike = true;
  for (int s = 0; s < problem->n_stocks; s++)
    alike = alike && (problem->costs[s] == problem->dearest || problem->costs[s] == 0);
  if (alike)
    return problem->dearest;
  for (int s = 0; s < problem->n_stocks; s++) {
    double whole = round(problem->costs[s] * scale);
    if (fabs(problem->costs[s] * scale - whole) > 1e-12 * whole)
      return 0;
    step = greatest_divisor(step, (int64_t)whole);
  }
  return (double)step / scale;
}

/* Free stock gets a token cost by area, so that it is not squandered. */
static void price_free_stock(Problem *problem) {
  const Job *job = problem->job;
  double largest = 0, token = problem->dearest > 0
                                  ? 1e-4 * (problem->step > 0 ? problem->step : problem->dearest)
                                  : 1e-6;
  for (int s = 0; s < job->n_stocks; s++)
    largest = MAX(largest, job_stock_area(job, s, 1));
  for (int s = 0; s < job->n_stocks; s++)
    if (problem->costs[s] == 0) {
      problem->costs[s] = token * job_stock_area(job, s, 1) / largest;
      problem->has_free_stock = true;
    }
  problem->dearest = MAX(problem->dearest, token);
}

/* By the cheapest stock that fits and has a price; failing that, by the token of free stock. */
static double piece_worth(const Problem *problem, int order) {
  const Job *job = problem->job;
  double cheapest[2] = {INFINITY, INFINITY};
  for (int s = 0; s < job->n_stocks; s++) {
    double *least = &cheapest[job->stocks[s].cost == 0];
    if (job_fits(job, order, s))
      *least = MIN(*least, problem->costs[s] / job_stock_area(job, s, (int64_t)problem->unit));
  }
  double rate = cheapest[0] < INFINITY ? cheapest[0] : cheapest[1];
  if (rate == INFINITY) /* it fits nothing, and still needs a worth */
    rate = problem->dearest / job_stock_area(job, 0, (int64_t)problem->unit);
  return rate * order_area(&job->orders[order]);
}

int64_t pieces_alone(const Job *job, int order, int stock) {
  const Order *one = &job->orders[order];
  Length kerf = job_on_rolls(job) ? 0 : job->rules.kerf;
  int64_t across = (job_usable(job, stock, AXIS_Y) + kerf) / (one->width + kerf);
  int knife = job->rules.max_knife_outs > 0 ? job->rules.max_knife_outs : INT_MAX;
  if (job_on_rolls(job))
    return MIN(across, MIN(knife, job->rules.max_outs));
  return job_is_sheared(job)
             ? 1
             : MAX(1, across * ((job_usable(job, stock, AXIS_X) + kerf) / (one->length + kerf)));
}

bool problem_can_always_cut(const Problem *problem, int order, int stock) {
  const Stock *one = &problem->job->stocks[stock];
  return !problem->needs_padding && problem->capacity == UNLIMITED && one->available == UNLIMITED &&
         problem->coil_of[stock] < 0 && !one->defects && job_fits(problem->job, order, stock);
}

/* The dearest stock that an order may be driven to: the cheapest that fits and never runs out. */
static double last_resort(const Problem *problem, int order) {
  double cost = problem->dearest;
  for (int s = 0; s < problem->n_stocks; s++)
    if (problem->costs[s] < cost && problem_can_always_cut(problem, order, s))
      cost = problem->costs[s];
  return cost;
}

/* Planners put a huge cost on stock that should be used only at need. Measured by that, every
 * saving on the rest would look like noise. */
static double find_cost_scale(const Problem *problem) {
  double money = 0, logarithms = 0;
  for (int i = 0; i < problem->n_orders; i++) {
    double cost = last_resort(problem, i);
    double weight =
        cost * order_area(&problem->job->orders[i]) * (double)problem->job->orders[i].max;
    money += weight;
    logarithms += weight * log(cost);
  }
  return money > 0 ? MIN(problem->dearest, 10 * exp(logarithms / money)) : problem->dearest;
}

static void set_demands(Problem *problem) {
  const Job *job = problem->job;
  double least_area = INFINITY, longest = 0, largest = 0;
  double richest = 0; /* the most that a unit of stock could earn */
  for (int s = 0; s < job->n_stocks; s++)
    largest = MAX(largest, job_stock_area(job, s, (int64_t)problem->unit));
  for (int i = 0; i < job->n_orders; i++) {
    if (job->orders[i].aim == AIM_MAX)
      richest = MAX(richest, order_income(&job->orders[i]) * largest / order_area(&job->orders[i]));
    least_area = MIN(least_area, order_area(&job->orders[i]));
    longest = MAX(longest, (double)job_pitch(job, i) / problem->unit);
  }
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    Demand *demand = &problem->demands[i];
    *demand = (Demand){.min = order->min, .target = order_target(order), .max = order->max};
    demand->worth = piece_worth(problem, i);
    demand->charge = job_seeks_income(job)      ? MAX(0, order_margin(order, &job->rules))
                     : order->price != UNSTATED ? order->price
                                                : 2 * demand->worth;
    /* By area, so that where stock runs out the plan makes the most of what there is. */
    double dearest = MAX(problem->cost_scale, last_resort(problem, i));
    demand->penalty = 2 * demand->charge + 20 * (dearest + richest) * longest *
                                               MIN(order_area(order) / least_area, 1000);
    demand->credit = demand->worth * (double)job->rules.surplus_value / (double)SHARE_WHOLE;
    if (order->filler) /* it is sure to be wanted, so it goes before surplus */
      demand->credit = MIN(0.99 * demand->worth, demand->credit + FILLER_CREDIT * demand->worth);
    else if (job_seeks_income(job))
      demand->credit = 0;
    demand->rate = problem->unit / (double)job_pitch(job, i);
    problem->may_fall_short |= demand->min < demand->target;
    problem->may_earn_credit |= demand->max > demand->target && demand->credit > 0;
  }
}

static void set_groups(Problem *problem) {
  const Job *job = problem->job;
  problem->serves = g_new0(bool, (size_t)job->n_groups *(size_t)job->n_stocks + 1);
  problem->by_group = g_new(int, job->n_orders + 1);
  problem->group_ends = g_new0(int, job->n_groups + 1);
  for (int i = 0; i < job->n_orders; i++)
    problem->group_ends[job->orders[i].group + 1]++;
  for (int g = 1; g < job->n_groups; g++)
    problem->group_ends[g] += problem->group_ends[g - 1];
  for (int i = 0; i < job->n_orders; i++) {
    int group = job->orders[i].group;
    problem->by_group[problem->group_ends[group]++] = i;
    for (int s = 0; s < job->n_stocks; s++)
      problem->serves[group * job->n_stocks + s] |= job_fits(job, i, s);
  }
}

Problem *problem_new(Job *job) {
  Problem *problem = g_new(Problem, 1);
  *problem = (Problem){.job = job_ref(job),
                       .generator = generator_for(job),
                       .n_orders = job->n_orders,
                       .n_stocks = job->n_stocks,
                       .divisible = job_on_rolls(job),
                       .needs_padding = job_on_rolls(job) && job->rules.max_trim.is_set,
                       .rationed = !job_on_rolls(job) && job->n_stocks > 1,
                       .unit = job_on_rolls(job) ? (double)METRE : 1,
                       .demands = g_new(Demand, job->n_orders + 1),
                       .coil_of = g_new(int, job->n_stocks + 1),
                       .costs = g_new0(double, job->n_stocks + 1)};
  for (int s = 0; s < job->n_stocks; s++) {
    problem->coil_of[s] = job->stocks[s].coil && job->stocks[s].coil_available != UNLIMITED
                              ? coils_first(job, s)
                              : -1;
    problem->costs[s] = job_running_cost(job, s, (int64_t)problem->unit);
    problem->dearest = MAX(problem->dearest, problem->costs[s]);
  }
  double capacity = job->rules.max_hours * job_hourly_amount(job) * (1 + 1e-13);
  problem->capacity =
      capacity > 0 && capacity < (double)LONGEST_ROLL ? (int64_t)capacity : UNLIMITED;
  problem->step = problem->dearest > 0 ? common_step(problem) : 0;
  price_free_stock(problem);
  problem->cost_scale = find_cost_scale(problem);
  set_demands(problem);
  set_groups(problem);
  return problem;
}

void problem_free(Problem *problem) {
  job_unref(problem->job);
  g_free(problem->demands);
  g_free(problem->costs);
  g_free(problem->coil_of);
  g_free(problem->serves);
  g_free(problem->by_group);
  g_free(problem->group_ends);
  g_free(problem);
}

Tally tally_of(const Problem *problem, const Runs *runs) {
  Tally tally = {.made = g_new0(int64_t, problem->n_orders + 2 * problem->n_stocks + 1)};
  tally.drawn = tally.made + problem->n_orders;
  tally.uncoiled = tally.drawn + problem->n_stocks;
  for (guint r = 0; runs && r < runs->len; r++)
    tally_add(&tally, problem, runs_at(runs, r)->pattern, runs_at(runs, r)->amount, 1);
  return tally;
}

void tally_clear(Tally *tally) { g_free(tally->made); }

void tally_add(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
               int sign) {
  EACH_CONTENT (content, pattern)
    tally->made[content->order] += sign * content_pieces(problem->job, *content, amount);
  tally->drawn[pattern->stock] += sign * amount;
  tally->total += sign * amount;
  if (problem->coil_of[pattern->stock] >= 0)
    tally->uncoiled[problem->coil_of[pattern->stock]] +=
        sign * amount * problem->job->stocks[pattern->stock].length;
}
