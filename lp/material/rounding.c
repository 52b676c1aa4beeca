#include "lp/material/rounding.h"

#include "lp/material/chops.h"
#include "lp/material/continuous.h"
#include "lp/material/whole.h"

static bool branch_and_bound(Search *search, Master *master, Runs *runs) {
  return master_solve_whole(master, runs, &search->effort);
}

const Rounding *rounding_for(const Problem *problem) {
  static const Rounding roundings[] = {
      [AMOUNTS_WHOLE] = {whole_round, branch_and_bound, INTEGRALITY, NULL, whole_assist,
                         whole_improve},
      [AMOUNTS_CONTINUOUS] = {continuous_round, chops_round, 8, chops_round_draft, NULL, NULL}};
  return &roundings[problem->form->amounts];
}
