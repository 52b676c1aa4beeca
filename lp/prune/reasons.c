/* The dear order is read from the duals of the present runs. What is in the way is read from the LP
 * over the patterns that the step leaves: an order whose dual is below zero is held back by its
 * maximum, and a stock that is priced above its cost has run out. */
#include "lp/prune/reasons.h"

#include <math.h>

#include "lp/master/master.h"
#include "lp/prune/scout.h"

/* A dual value counts from this share of what the piece or the stock costs. */
static const double NOTABLE = 0.002;

/* Of the orders of the part's runs that the step changes; with no step, of all its runs. */
static Reason dearest_order(const Pruning *pruning, int part, const Plan *after) {
  const State *state = state_now(pruning);
  Reason reason = {REASON_NONE, 0, 0, 1};
  EACH_RUN (run, state->plan->runs) {
    const Run *then = after ? runs_find(after->runs, run->id) : NULL;
    if (scout_part_of(pruning->scout, run->pattern) != part ||
        (then && then->amount == run->amount))
      continue;
    EACH_CONTENT (content, run->pattern) {
      Reason own = {REASON_DEAR_ORDER, content->order, state->plan->duals[content->order],
                    state->problem->demands[content->order].worth};
      if (own.plain > 0 &&
          (reason.kind == REASON_NONE || own.value * reason.plain > reason.value * own.plain))
        reason = own;
    }
  }
  return reason;
}

static Reason fullest_order(const Part *part, const Master *master, const Tally *tally) {
  const Problem *problem = part->problem;
  Reason reason = {REASON_NONE, 0, 0, 0};
  double most = 0;
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    double saving = -master_duals(master)[i], weight = saving * (double)demand->max;
    if (saving <= NOTABLE * demand->worth || weight <= most ||
        (double)tally->made[i] < (1 - NOTABLE) * (double)demand->max)
      continue;
    most = weight;
    /* In whole sheets the LP's figure is no guide. */
    bool known = !problem->tuning->rugged && demand_has_cost(demand, 100 * saving);
    reason = (Reason){REASON_FULL_ORDER, part->orders[i], known ? saving : 0, demand->worth};
  }
  return reason;
}

static Reason scarcest_stock(const Part *part, const Master *master) {
  const Problem *problem = part->problem;
  Reason reason = {REASON_NONE, 0, 0, 0};
  double most = NOTABLE;
  for (int s = 0; s < problem->n_stocks; s++) {
    double saving = master_prices(master)[s] - problem->costs[s];
    if (problem->resources.all[s].capacity == UNLIMITED || problem->resources.common ||
        !isfinite(saving) || saving <= most * problem->costs[s])
      continue;
    most = saving / problem->costs[s];
    /* Among rigid patterns the LP's figure is no guide. */
    bool known = saving < 2 * problem->dearest && !problem_is_rigid(problem);
    reason = (Reason){REASON_NO_STOCK, part->stocks[s], known ? saving : 0, problem->costs[s]};
  }
  return reason;
}

void reasons_find(Pruning *pruning, int part, Advice *advice) {
  if (part < 0)
    return;
  const Part *own = scout_part(pruning->scout, part);
  const Plan *after = advice->drop.pattern ? advice->drop.after : advice->add.after;
  advice->reasons[0] = dearest_order(pruning, part, after);
  g_autoptr(Runs) runs =
      part_runs_of(own, pruning->scout->job, (after ? after : pruning_plan(pruning))->runs);
  g_autoptr(Master) master = master_new(own->problem, NULL);
  g_auto(Tally) none = tally_of(own->problem, NULL);
  g_auto(Tally) tally = tally_of(own->problem, runs);
  EACH_RUN (run, runs)
    master_add(master, run->pattern);
  master_aim(master, &none, (Goal){.capped = true});
  Effort effort = effort_endless();
  if (master_solve(master, &effort)) {
    advice->reasons[1] = fullest_order(own, master, &tally);
    advice->reasons[2] = scarcest_stock(own, master);
  }
  *pruning->failed |= effort.lp_failed;
}
