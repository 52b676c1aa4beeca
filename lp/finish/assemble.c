#include "lp/finish/assemble.h"

#include "lp/exact/exact.h"
#include "lp/finish/sequence.h"
#include "lp/problem/bound.h"
#include "lp/problem/numerics.h"
#include "patterns/machines.h"

void assemble_runs(const Job *job, Runs *runs) {
  for (guint r = 0; r < runs->len; r++) {
    g_autoptr(Pattern) rough = runs_at(runs, r)->pattern;
    runs_at(runs, r)->pattern = generator_for(job)->finish(job, rough);
  }
  sequence_runs(job, runs);
}

static void add_part(Plan *plan, const Part *part) {
  const Problem *problem = part->problem;
  part_give_runs(part, part->best.runs, plan->runs);
  g_autofree double *duals = part_duals(part);
  for (int i = 0; i < problem->n_orders; i++)
    plan->duals[part->orders[i]] = duals[i];
  bool searched_through = exact_bounds_cost(problem) && part->best.least < INFINITY &&
                          part->terms.setup_cost == job_run_cost(plan->job);
  if (part->batch)
    plan->lower_bound += bound_by_area(problem);
  else if (part->best.score.unmet > 0)
    plan->lower_bound += bound_on_what_is_made(problem, part->best.runs);
  else
    plan->lower_bound += MAX(part->best.bound + job_run_cost(plan->job) * bound_on_runs(problem),
                             searched_through ? part->best.least * (1 - SUMMING_ERROR) : 0);
}

Plan *assemble_plan(Job *job, const GPtrArray *parts) {
  Plan *plan = plan_new(job);
  for (guint p = 0; p < parts->len; p++)
    add_part(plan, parts->pdata[p]);
  assemble_runs(job, plan->runs);
  for (guint r = 0; r < plan->runs->len; r++)
    runs_at(plan->runs, r)->id = (int)r + 1;
  return plan;
}
