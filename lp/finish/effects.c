#include "lp/finish/effects.h"

#include <math.h>

#include "lp/stages.h"
#include "model/figures.h"
#include "model/plant/job_limits.h"
#include "model/rule_values.h"
#include "model/settle.h"

/* Of the time limit: what planning takes, and how much of the rest the comparisons may fill. */
static const double PLANNING = 0.6, FILLED = 0.9;

static const char UPGRADES[] = "upgrades";

/* The names of the rules that are in force, and can be left out. */
static GPtrArray *rules_to_weigh(const Job *job) {
  GPtrArray *names = g_ptr_array_new();
  if (job->rides)
    g_ptr_array_add(names, (void *)UPGRADES);
  for (const Option *option = OPTIONS; option->name; option++)
    if (option->weighed && option->machines >> job->rules.machine & 1 &&
        !g_str_equal(rules_text(&job->rules, option).s, option->fallback))
      g_ptr_array_add(names, (void *)option->name);
  return names;
}

double effects_planning_share(const Job *job) {
  g_autoptr(GPtrArray) names = rules_to_weigh(job);
  return names->len > 0 ? PLANNING : 1;
}

/* The cost without the named rule, or with NULL with all; NAN if no plan makes what the real one
 * does. */
static double cost_without(const Figures *real, const Job *job, const char *name, double seconds,
                           const Control *control) {
  g_autoptr(Job) other = job_copy(job);
  if (name == UPGRADES)
    g_clear_pointer(&other->upgrades, g_ptr_array_unref);
  else if (name)
    g_free(rules_set(&other->rules, option_find(name), option_find(name)->fallback));
  other->rules.time_limit = seconds;
  job_settle(other);
  g_autoptr(Messages) excess = messages_new();
  job_check_limits(other, excess); /* the hours may be all that held it back */
  if (excess->len > 0)
    return NAN;
  Control nested = control_nested(control);
  g_autoptr(Plan) plan = stages_run(other, &nested, NULL);
  g_autoptr(Figures) figures = plan ? figures_new(plan) : NULL;
  bool alike = figures && plan->ending != ENDING_INTERRUPTED;
  for (int i = 0; alike && i < job->n_orders; i++)
    alike = figures->orders[i].missing == real->orders[i].missing;
  return alike ? -figures_earnings(figures) : NAN;
}

void effects_measure(Plan *plan, const Control *control) {
  g_autoptr(GPtrArray) names = rules_to_weigh(plan->job);
  if (names->len == 0)
    return;
  g_autoptr(Figures) figures = figures_new(plan);
  Allowance whole = control_allowance(control, plan->job);
  double seconds =
      FILLED * (1 - PLANNING) * (double)whole.work / (double)WORK_SECOND / (names->len + 1);
  int64_t last_start = whole.deadline - (int64_t)(seconds * G_USEC_PER_SEC);
  double with = effort_is_past(last_start, control->interrupted)
                    ? NAN
                    : cost_without(figures, plan->job, NULL, seconds, control);
  for (guint n = 0; n < names->len; n++) {
    const char *name = names->pdata[n];
    double change = isnan(with) || effort_is_past(last_start, control->interrupted)
                        ? NAN
                        : with - cost_without(figures, plan->job, name, seconds, control);
    /* A limit can only cost and an upgrade only save; the rest is the searches' chance. */
    plan_add_effect(plan, name,
                    isnan(change)      ? NAN
                    : name == UPGRADES ? MIN(change, 0)
                                       : MAX(change, 0));
  }
}
