#include "lp/material/rounding.h"

#include "lp/material/chops.h"
#include "lp/material/continuous.h"
#include "lp/material/whole.h"

static bool branch_and_bound(Search *search, Master *master, Runs *runs) {
  return master_solve_whole(master, runs, &search->effort);
}

static bool always(const Problem *problem G_GNUC_UNUSED, const Root *root G_GNUC_UNUSED,
                   const Incumbent *best G_GNUC_UNUSED) {
  return true;
}

/* Rounding to chops loses about half a chop a run, which only a job of few chops feels. */
static bool chops_count(const Problem *problem, const Root *root, const Incumbent *best) {
  static const double NOTABLE_LOSS = 2e-3;

  return best->score.unmet > 0 ||
         (!problem->needs_padding && best->score.cost > root->cost * (1 + NOTABLE_LOSS));
}

const Rounding *rounding_for(const Problem *problem) {
  static const Rounding roundings[] = {
      [AMOUNTS_WHOLE] = {whole_round, branch_and_bound, INTEGRALITY, NULL, whole_assist, always},
      [AMOUNTS_CONTINUOUS] = {continuous_round, chops_round, 8, chops_round_draft, NULL,
                              chops_count}};
  return &roundings[problem->form->amounts];
}
