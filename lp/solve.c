#include "lp/solve.h"

#include "lp/finish/cut_off.h"
#include "lp/finish/effects.h"
#include "lp/replan.h"
#include "lp/stages.h"
#include "model/check/check.h"

Plan *solve(Job *job, const Plan *earlier, const Control *control, Messages *notes,
            GError **error) {
  Control searching = *control;
  searching.share = effects_planning_share(job);
  g_autoptr(Plan) plan =
      earlier ? replan(job, earlier, &searching, notes, error) : stages_run(job, &searching, error);
  if (!plan)
    return NULL;
  effects_measure(plan, control);
  cut_off_closely(plan);
  return plan_check(plan, error) ? g_steal_pointer(&plan) : NULL;
}
