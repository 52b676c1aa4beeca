#include "lp/solve.h"

#include "lp/finish/effects.h"
#include "lp/replan.h"
#include "lp/stages.h"
#include "model/check/check.h"
#include "model/plant/coils.h"

Plan *solve(Job *job, const Plan *earlier, const Control *control, Messages *notes,
            GError **error) {
  Control searching = *control;
  searching.share = effects_planning_share(job);
  searching.seeks_trade &= !earlier;
  g_autoptr(Plan) found =
      earlier ? replan(job, earlier, &searching, notes, error) : stages_run(job, &searching, error);
  if (!found)
    return NULL;
  effects_measure(found, control);
  g_autoptr(Plan) plan = coils_cut_off(found);
  return plan_check(plan, error) ? g_steal_pointer(&plan) : NULL;
}
