/* Left to itself a sequential search spends the small pieces on its first runs, and ends with large
 * ones that nothing fits beside. So this is a dive: before each run the LP of the remainder gives
 * fresh values, and the most promising runs are judged by the LP of what each would leave. */
#include "lp/setups/long_runs.h"

#include <math.h>
#include <string.h>

#include "lp/master/generation.h"

/* Of the cost scale: how far above its optimum the LP of a remainder may stop. */
static const double LP_GAP = 0.25;

enum {
  RUNS_JUDGED = 6,
  FEW_SHEETS = 12, /* the beam search takes over below this */
  LP_WORK = 2500,  /* before each run, for each pair of orders */
};

int long_runs_most_orders(int64_t work) { return (int)cbrt((double)work / LP_WORK); }

typedef struct {
  Subproblem *sub;
  Master *master;
  Tally tally;
  RecreateTerms terms;
} Diver;

static bool solve_remainder(Diver *diver, bool first) {
  const Problem *problem = diver->sub->search->problem;
  Depth depth = problem_fair_depth(problem);
  Generation generation = {depth, depth, LP_GAP * problem->cost_scale, .hopeless = INFINITY};
  Effort *effort = &diver->sub->search->effort;
  master_aim(diver->master, &diver->tally, (Goal){.limited = true});
  int64_t slots = diver->sub->n_slots;
  int64_t allowed =
      effort_narrow(effort, (first ? 10 : 1) * LP_WORK * slots * slots + WORK_MILLISECOND);
  bool solved = generate_columns(diver->sub->search, diver->master, &generation);
  effort->allowed = allowed;
  return solved;
}

/* The run that leaves the best outlook, or NULL. */
static const Run *judge(Diver *diver, const Runs *runs, const double *ranks) {
  Search *search = diver->sub->search;
  const Problem *problem = search->problem;
  double before = master_objective(diver->master), least = INFINITY;
  g_autofree double *duals =
      g_memdup2(master_duals(diver->master), (size_t)problem->n_orders * sizeof(double));
  const Run *best = NULL;
  for (guint r = 0; r < runs->len && ranks[r] < least; r++) {
    const Run *run = runs_at(runs, r);
    double hoped = before - (double)run->amount * master_worth(diver->master, run->pattern, duals);
    tally_add(&diver->tally, problem, run->pattern, run->amount, 1);
    master_aim(diver->master, &diver->tally, (Goal){.limited = true});
    tally_add(&diver->tally, problem, run->pattern, run->amount, -1);
    bool solved = master_solve(diver->master, &search->effort);
    if (solved && master_refresh(diver->master, &search->effort) > 0)
      solved = master_solve(diver->master, &search->effort);
    double rank = solved ? ranks[r] + MAX(0, master_objective(diver->master) - hoped) : INFINITY;
    if (rank < least) {
      least = rank;
      best = run;
    }
  }
  return best;
}

/* Adds one run, or all that remain if they are few. Returns false at the end, good or bad. */
static bool advance(Diver *diver, Runs *runs, bool *complete) {
  Subproblem *sub = diver->sub;
  const Problem *problem = sub->search->problem;
  if (!solve_remainder(diver, runs->len == 0) ||
      master_objective(diver->master) + diver->terms.run_price > diver->terms.most)
    return false;
  g_autoptr(GPtrArray) in_use = g_ptr_array_new();
  for (int column = 0; column < master_size(diver->master); column++)
    if (master_value(diver->master, column) > INTEGRALITY)
      g_ptr_array_add(in_use, (void *)master_pattern(diver->master, column));
  subproblem_narrow(sub, &diver->tally, master_duals(diver->master), in_use);
  bool last = master_objective(diver->master) < FEW_SHEETS * problem->cost_scale;
  double ranks[RUNS_JUDGED];
  diver->terms.width = last ? 3 : RUNS_JUDGED;
  g_autoptr(Runs) found =
      last ? recreate(sub, &diver->terms) : recreate_openings(sub, &diver->terms, ranks);
  for (guint r = 0; last && found && r < found->len; r++)
    runs_append(runs, runs_at(found, r)->pattern, runs_at(found, r)->amount, 0);
  *complete = last && found;
  const Run *run = last ? NULL : judge(diver, found, ranks);
  if (!run)
    return false;
  runs_append(runs, run->pattern, run->amount, 0);
  tally_add(&diver->tally, problem, run->pattern, run->amount, 1);
  diver->terms.most -= recreate_run_cost(sub, &diver->terms, run->pattern, run->amount);
  diver->terms.runs_hoped = MAX(2, diver->terms.runs_hoped - 1);
  *complete = true;
  for (int k = 0; k < sub->n_slots; k++)
    *complete = *complete && tally_need(&diver->tally, problem, sub->slots[k].order) == 0;
  return !*complete;
}

Runs *long_runs_fill(Subproblem *sub, const RecreateTerms *terms, const Tally *rest) {
  const Problem *problem = sub->search->problem;
  g_autoptr(Master) master = master_new(problem, NULL);
  g_auto(Tally) tally = tally_of(problem, NULL);
  for (int i = 0; i < problem->n_orders; i++)
    tally.made[i] = sub->slot_of[i] >= 0 ? rest->made[i] : problem->demands[i].max;
  memcpy(tally.used, rest->used, (size_t)problem->resources.n * sizeof *tally.used);
  for (guint p = 0; p < sub->patterns->len; p++)
    master_add(master, sub->patterns->pdata[p]);
  Diver diver = {sub, master, tally, *terms};
  g_autoptr(Runs) runs = runs_new();
  bool complete = false;
  while (!search_over(sub->search) && advance(&diver, runs, &complete))
    continue;
  return complete && diver.terms.most > 0 ? g_steal_pointer(&runs) : NULL;
}
