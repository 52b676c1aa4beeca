/* For each group of orders, a local search on the LP's cost plus the changes of width: start from
 * the widths that the LP takes, drop the one that is missed least while that pays or there are too
 * many, then swap one for another. Groups take limited stock in turn. */
#include "lp/sizes/widths.h"

#include <math.h>

#include "lp/problem/bound.h"
#include "lp/sizes/assortment.h"
#include "model/plant/fit.h"
#include "model/settle.h"

/* A width of a grade is named by the first stock that has it. */
typedef struct {
  const Job *job;
  Assortment *assortment;
  Effort *effort;
  int *width_of; /* for each stock */
  bool *open;    /* for each width */
} Chooser;

/* Rolls of no grade count as the orders' own. */
static int grade_of(const Job *job, int stock) {
  return job->stocks[stock].grade >= 0 ? job->stocks[stock].grade : job->orders[0].grade;
}

static int count_open(const Chooser *chooser, int grade) {
  int count = 0;
  for (int s = 0; s < chooser->job->n_stocks; s++)
    count += chooser->width_of[s] == s && chooser->open[s] && grade_of(chooser->job, s) == grade;
  return count;
}

static double cost_now(const Chooser *chooser) {
  const Job *job = chooser->job;
  g_autofree bool *open = g_new(bool, job->n_stocks + 1);
  for (int s = 0; s < job->n_stocks; s++)
    open[s] = chooser->open[chooser->width_of[s]];
  double cost = assortment_cost(chooser->assortment, open);
  /* An order that cannot run alone may need more partners than --max-splits lets it have. */
  for (int i = 0; i < job->n_orders && job->rules.max_splits > 0; i++)
    if (!assortment_runs_alone(chooser->assortment, i, open) &&
        assortment_runs_alone(chooser->assortment, i, NULL))
      cost += assortment_bound(chooser->assortment) + 2 * job->rules.width_change_cost;
  for (int grade = 0; grade < job->n_grades; grade++)
    cost += job->rules.width_change_cost * MAX(0, count_open(chooser, grade) - 1);
  return cost;
}

/* Closes the widths that the last solution does without, unless an order may need one. */
static void close_unused(const Chooser *chooser) {
  g_autofree bool *used = g_new0(bool, chooser->job->n_stocks + 1);
  for (int s = 0; s < chooser->job->n_stocks; s++)
    used[chooser->width_of[s]] |= assortment_use(chooser->assortment, s) > 0;
  for (int i = 0; i < chooser->job->n_orders && chooser->job->rules.max_splits > 0; i++)
    if (!assortment_runs_alone(chooser->assortment, i, used) &&
        assortment_runs_alone(chooser->assortment, i, NULL))
      return;
  for (int s = 0; s < chooser->job->n_stocks; s++)
    chooser->open[s] = chooser->open[s] && used[s];
}

static bool is_crowded(const Chooser *chooser, int width) {
  int most = chooser->job->rules.max_widths;
  return most > 0 && count_open(chooser, grade_of(chooser->job, width)) > most;
}

/* Returns whether it dropped one. */
static bool drop_one(const Chooser *chooser, double *cost) {
  int n = chooser->job->n_stocks, best = -1;
  bool must = false;
  for (int w = 0; w < n; w++)
    must = must || (chooser->open[w] && is_crowded(chooser, w));
  double least = must ? INFINITY : *cost;
  for (int w = 0; w < n && (must || !effort_over(chooser->effort)); w++) {
    if (!chooser->open[w] ||
        (must ? !is_crowded(chooser, w) : chooser->job->rules.width_change_cost == 0))
      continue;
    chooser->open[w] = false;
    double without = cost_now(chooser);
    chooser->open[w] = true;
    if (without < least) {
      least = without;
      best = w;
    }
  }
  if (best >= 0) {
    chooser->open[best] = false;
    *cost = least;
  }
  return best >= 0;
}

/* Returns whether it found a better set. With `out` equal to `in`, a width is added. */
static bool swap_one(const Chooser *chooser, double *cost) {
  int n = chooser->job->n_stocks;
  for (int in = 0; in < n; in++)
    for (int out = 0; out < n && chooser->width_of[in] == in && !chooser->open[in]; out++) {
      if (out != in &&
          (!chooser->open[out] || grade_of(chooser->job, out) != grade_of(chooser->job, in)))
        continue;
      if (effort_over(chooser->effort))
        return false;
      chooser->open[out] = false;
      chooser->open[in] = true;
      double swapped = is_crowded(chooser, in) ? INFINITY : cost_now(chooser);
      if (swapped < *cost * (1 - ASSORTMENT_GAIN)) {
        *cost = swapped;
        return true;
      }
      chooser->open[out] = true;
      chooser->open[in] = false;
    }
  return false;
}

/* Where widths are free but few, those that the LP does without may still serve fewer setups. */
static void fill_up(const Chooser *chooser) {
  for (int w = chooser->job->n_stocks - 1; w >= 0 && chooser->job->rules.width_change_cost == 0;
       w--)
    if (chooser->width_of[w] == w && !chooser->open[w]) {
      chooser->open[w] = true;
      chooser->open[w] = !is_crowded(chooser, w);
    }
}

/* Sets `barred` and `used` for each of the job's stock. Returns a bound on its material. */
static double choose_for_group(Job *job, Effort *effort, bool *barred, int64_t *used) {
  g_autoptr(Assortment) assortment = assortment_new(job, effort);
  g_autofree int *width_of = g_new0(int, job->n_stocks + 1);
  g_autofree bool *open = g_new0(bool, job->n_stocks + 1);
  for (int s = 0; s < job->n_stocks; s++) {
    while (job->stocks[width_of[s]].width != job->stocks[s].width ||
           grade_of(job, width_of[s]) != grade_of(job, s))
      width_of[s]++;
    open[s] = width_of[s] == s;
  }
  Chooser chooser = {job, assortment, effort, width_of, open};
  cost_now(&chooser);
  if (assortment_is_solved(assortment))
    close_unused(&chooser);
  double cost = cost_now(&chooser);
  while (drop_one(&chooser, &cost) || swap_one(&chooser, &cost))
    continue;
  cost_now(&chooser);
  bool solved = assortment_is_solved(assortment);
  fill_up(&chooser);
  for (int s = 0; s < job->n_stocks; s++) {
    barred[s] = !open[width_of[s]];
    used[s] = solved ? assortment_use(assortment, s) : 0;
  }
  return assortment_bound(assortment);
}

bool *widths_choose(const Job *job, Effort *effort, double *bound) {
  bool *barred = g_new0(bool, (size_t)job->n_groups *(size_t)job->n_stocks + 1);
  g_autofree int *orders = g_new(int, job->n_orders + 1);
  g_autofree int *stocks = g_new(int, job->n_stocks + 1);
  g_autofree int64_t *taken = g_new0(int64_t, 2 * (size_t)job->n_stocks + 1);
  g_autofree bool *own_barred = g_new0(bool, job->n_stocks + 1);
  int64_t *used = taken + job->n_stocks, allowed = effort->allowed;
  *bound = 0;
  for (int group = 0, waiting = job->n_orders; group < job->n_groups; group++) {
    int n_orders = 0, n_stocks = 0;
    for (int i = 0; i < job->n_orders; i++)
      if (job->orders[i].group == group && job->orders[i].max > 0 && job_fits_any(job, i))
        orders[n_orders++] = i;
    for (int s = 0; s < job->n_stocks; s++)
      if (job_fits_some(job, orders, n_orders, s))
        stocks[n_stocks++] = s;
    if (n_stocks == 0)
      continue;
    g_autoptr(Job) part = job_subset(job, orders, n_orders, stocks, n_stocks);
    g_autoptr(Problem) unshared = problem_new(part);
    double by_area = bound_by_area(unshared);
    bool shares = false;
    for (int s = 0; s < n_stocks; s++) {
      int64_t *available = &part->stocks[s].available;
      shares = shares || (*available != UNLIMITED && taken[stocks[s]] > 0);
      *available = *available == UNLIMITED ? UNLIMITED : MAX(0, *available - taken[stocks[s]]);
    }
    effort->allowed = effort->spent +
                      (int64_t)((double)MAX(0, allowed - effort->spent) *
                                MIN(1, (double)n_orders / waiting * 2)) +
                      WORK_MILLISECOND;
    waiting -= n_orders;
    double by_lp = choose_for_group(part, effort, own_barred, used);
    /* Another plan might give this group the stock that earlier ones have taken. */
    *bound += shares ? by_area : by_lp;
    for (int s = 0; s < n_stocks; s++) {
      barred[(size_t)group * (size_t)job->n_stocks + (size_t)stocks[s]] = own_barred[s];
      taken[stocks[s]] += used[s];
    }
  }
  effort->allowed = allowed;
  return barred;
}
