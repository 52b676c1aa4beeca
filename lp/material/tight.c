#include "lp/material/tight.h"

#include "lp/problem/bound.h"
#include "lp/problem/numerics.h"

/* With more stock than this, by its cost over the bound, a search has room to move. */
static const double TIGHT = 1.3;

bool tight_is_blocked(const GPtrArray *parts) {
  bool blocked = false;
  for (guint p = 0; p < parts->len; p++) {
    const Part *part = parts->pdata[p];
    const Rules *rules = &part->problem->job->rules;
    if (incumbent_is_refuted(&part->best) && !rules_weigh_widths(rules))
      return false;
    blocked |= (part->best.score.unmet > 0 || terms_of_job(part->problem->job).max_splits > 0 ||
                (rules->max_setups > 0 && part->best.score.runs > rules->max_setups)) &&
               bound_most_within(part->problem, part->problem->costs) < TIGHT * part->best.bound;
  }
  return blocked;
}

/* Only fewer setups make a search give up material that it has saved; and where widths are chosen,
 * a bound holds for those alone. */
bool tight_may_fit(const GPtrArray *limited, const GPtrArray *unlimited) {
  double spare = 0;
  for (guint p = 0; p < limited->len; p++)
    spare -= ((const Part *)limited->pdata[p])->best.bound * (1 - EPSILON);
  for (guint p = 0; p < unlimited->len; p++)
    spare += ((const Part *)unlimited->pdata[p])->best.score.cost;
  const Rules *rules = &((const Part *)limited->pdata[0])->problem->job->rules;
  return spare >= 0 || rules_weigh_setups(rules) || rules_weigh_widths(rules);
}

bool tight_fits(Job *job, const Plan *unlimited) {
  g_autoptr(Problem) problem = problem_new(job);
  Terms terms = terms_of_job(job);
  Score score = score_of(problem, &terms, unlimited->runs);
  return score_is_lawful(&score) && score.breaches == 0;
}

double tight_all_stock(const GPtrArray *limited) {
  double cost = 0;
  for (guint p = 0; p < limited->len; p++) {
    const Problem *problem = ((const Part *)limited->pdata[p])->problem;
    cost += bound_most_within(problem, problem->costs);
  }
  return cost * (1 + EPSILON);
}
