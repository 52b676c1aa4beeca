#include "lp/shortfall.h"

#include <inttypes.h>

#include "lp/bound.h"
#include "lp/material/sequential.h"
#include "model/check/line_up.h"
#include "model/figures.h"
#include "model/plant/coils.h"
#include "model/plant/fit.h"
#include "model/plant/shear.h"
#include "model/rule_values.h"
#include "model/settle.h"

static const char PARTIAL_HINT[] = "Nothing was planned. Add --partial to plan what can be met.";

/* How much too large the order is for the stock, the better way round. */
static Length excess_over(const Job *job, const Order *order, int stock) {
  Length length = job_usable(job, stock, AXIS_X), width = job_usable(job, stock, AXIS_Y);
  if (job_on_rolls(job))
    return order->width - width;
  Length straight = MAX(order->length - length, order->width - width);
  Length turned = MAX(order->width - length, order->length - width);
  return order->rotate ? MIN(straight, turned) : straight;
}

static void explain_misfit(const Job *job, const Order *order, Messages *faults) {
  Unit unit = job->rules.unit;
  int nearest = -1;
  const char *refusal = job_machine_refuses(job, (int)(order - job->orders));
  if (refusal) {
    messages_add(faults, "order %s (%s %s) cannot be cut: %s", order->id,
                 size_text(order->length, order->width, unit).s, UNIT_NAMES[unit], refusal);
    return;
  }
  for (int s = 0; s < job->n_stocks; s++)
    if (job_serves(job, s, (int)(order - job->orders)) &&
        (nearest < 0 || excess_over(job, order, s) < excess_over(job, order, nearest)))
      nearest = s;
  if (nearest < 0 && order->material) {
    messages_add(faults,
                 "order %s: there is no stock of its material, %s; add some to the stock file, "
                 "spelled the same way",
                 order->id, order->material);
    return;
  }
  if (nearest < 0) {
    messages_add(faults, "order %s names no material, and all stock does; give it one", order->id);
    return;
  }
  if (job_usable(job, nearest, AXIS_Y) <= 0 ||
      (!job_on_rolls(job) && job_usable(job, nearest, AXIS_X) <= 0)) {
    messages_add(faults, "order %s fits no stock: the trim takes the whole of %s; lower --trim",
                 order->id, job->stocks[nearest].id);
    return;
  }
  if (!job_on_rolls(job) && excess_over(job, order, nearest) <= 0) {
    messages_add(faults,
                 "order %s (%s %s) cannot be cut from any stock within --blade, --back-gauge and "
                 "--min-strip",
                 order->id, size_text(order->length, order->width, unit).s, UNIT_NAMES[unit]);
    return;
  }
  Order turning = *order;
  turning.rotate = true;
  Length width = job_usable(job, nearest, AXIS_Y);
  Text usable = job_on_rolls(job) ? length_text(width, unit)
                                  : size_text(job_usable(job, nearest, AXIS_X), width, unit);
  messages_add(faults, "order %s (%s %s) fits no stock: it is %s %s too large for %s (%s usable)%s",
               order->id, size_text(order->length, order->width, unit).s, UNIT_NAMES[unit],
               length_text(excess_over(job, order, nearest), unit).s, UNIT_NAMES[unit],
               job->stocks[nearest].id, usable.s,
               excess_over(job, &turning, nearest) <= 0 ? "; it would fit if it could rotate" : "");
}

bool shortfall_check_job(Job *job, GError **error) {
  g_autoptr(Messages) faults = messages_new();
  for (int i = 0; i < job->n_orders && !job->rules.partial; i++)
    if (job->orders[i].min > 0 && !job_fits_any(job, i))
      explain_misfit(job, &job->orders[i], faults);
  if (faults->len > 0)
    messages_add(faults, PARTIAL_HINT);
  if (faults->len == 0 && job->rules.max_setups > 0 && !job->rules.partial) {
    g_autoptr(Problem) problem = problem_new(job);
    if (bound_on_runs(problem) > job->rules.max_setups)
      messages_add(
          faults,
          "it takes at least %d setups to give every order a place in some run; raise --max-setups",
          bound_on_runs(problem));
  }
  return messages_pass(faults, ERROR_UNMET, error);
}

static bool is_limited(const Job *job) {
  return job_on_rolls(job) && (job->rules.max_trim.is_set || job->rules.max_widths > 0);
}

static void explain_limits(const Job *job, Messages *faults) {
  if (job_is_sheared(job))
    messages_add(faults, "the shear's limits, or the stock's defects, may be in the way");
  if (is_limited(job) && job->rules.max_trim.is_set)
    messages_add(faults,
                 "no runs within --max-trim %s were found for all of these orders; raise it, or "
                 "allow their partners more with --over",
                 rules_text(&job->rules, option_find("max-trim")).s);
  if (is_limited(job) && job->rules.max_widths > 0)
    messages_add(faults, "more roll widths than --max-widths %d may help", job->rules.max_widths);
}

static void explain_coils(const Job *job, const Figures *figures, const int64_t *more,
                          Messages *faults) {
  g_autofree Length *needed = g_new0(Length, job->n_stocks + 1);
  for (int s = 0; s < job->n_stocks; s++)
    needed[coils_first(job, s)] +=
        job->stocks[s].coil ? (figures->stocks[s].amount + more[s]) * job->stocks[s].length : 0;
  for (int s = 0; s < job->n_stocks; s++)
    if (job->stocks[s].coil && needed[s] > job->stocks[s].coil_available)
      messages_add(faults, "too little stock: coil %s is short by about %s", job->stocks[s].coil,
                   roll_amount_text(needed[s] - job->stocks[s].coil_available, job->rules.unit).s);
}

/* Plans the missing pieces quickly as if the stock had no end, to say how much more it takes. */
static void explain_stock(const Plan *plan, const Figures *figures, Messages *faults) {
  g_autoptr(Job) rest = job_copy(plan->job);
  for (int i = 0; i < rest->n_orders; i++)
    rest->orders[i].min = rest->orders[i].max = figures->orders[i].missing;
  for (int s = 0; s < rest->n_stocks; s++)
    rest->stocks[s].available = rest->stocks[s].coil_available = UNLIMITED;
  rest->rules.max_trim.is_set = false;
  rest->rules.max_hours = 0;
  g_autoptr(Problem) problem = problem_new(rest);
  g_autoptr(Runs) runs = runs_new();
  g_auto(Search) search = search_start(problem, (Terms){0}, runs, effort_endless(), 1);
  sequential_complete(&search, runs, NULL, DEPTH_INSTANT);
  g_auto(Tally) more = tally_of(problem, runs);
  for (int s = 0; s < rest->n_stocks; s++)
    if (!rest->stocks[s].coil && more.drawn[s] > 0 &&
        (plan->job->stocks[s].available - figures->stocks[s].amount < more.drawn[s] ||
         (!is_limited(plan->job) && plan->job->rules.max_hours == 0)))
      messages_add(faults, "too little stock: %s has %s on hand, and about %s more would do",
                   rest->stocks[s].id, job_amount_text(rest, plan->job->stocks[s].available).s,
                   job_amount_text(rest, more.drawn[s]).s);
  explain_coils(plan->job, figures, more.drawn, faults);
  double hours = figures->hours + job_hours(rest, more.total, (int)runs->len);
  if (plan->job->rules.max_hours > 0 && hours > plan->job->rules.max_hours)
    messages_add(faults,
                 "too few hours: a quick plan of the orders takes %.3g, and --max-hours is %g",
                 hours, plan->job->rules.max_hours);
}

bool shortfall_check_plan(const Plan *plan, GError **error) {
  const Job *job = plan->job;
  g_autoptr(Figures) figures = figures_new(plan);
  g_autoptr(Messages) faults = messages_new();
  if (figures->unmet_orders > 0 && !job->rules.partial) {
    explain_stock(plan, figures, faults);
    explain_limits(job, faults);
    for (int i = 0; i < job->n_orders; i++)
      if (figures->orders[i].missing > 0)
        messages_add(faults, "order %s would be %s short of %" PRId64, job->orders[i].id,
                     words_count(figures->orders[i].missing, "piece").s, job->orders[i].min);
    messages_add(faults, PARTIAL_HINT);
  } else if (job->rules.max_setups > 0 && figures->setups > job->rules.max_setups) {
    messages_add(faults,
                 "no plan with at most %s was found; the fewest found is %d. Raise --max-setups, "
                 "or allow more with --over%s",
                 words_count(job->rules.max_setups, "setup").s, figures->setups,
                 job->rules.allow_scrap ? "" : " or --allow-scrap");
  }
  guint before = faults->len;
  line_up_find_faults(plan, faults);
  if (faults->len > before)
    messages_add(faults, "No plan within --max-splits and --max-widths was found. Raise them, or "
                         "allow more with --over.");
  if (faults->len > 0 && plan->ending == ENDING_SOLVER_FAILED)
    messages_add(faults,
                 "Part of the calculation failed, so there may be a plan after all; look for "
                 "costs or quantities that are far out of line.");
  else if (faults->len > 0 && plan->ending != ENDING_FINISHED)
    messages_add(faults, "The search was cut short; with a longer --time-limit it may succeed.");
  return messages_pass(faults, ERROR_UNMET, error);
}
