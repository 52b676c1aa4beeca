#include "lp/material/repacking.h"

/* With more orders than this on a sheet, the LP is slow and tells little more than area does. */
enum { CROWD = 15 };

/* A sheet is taken by its waste, plus this much, times a number by chance: from the one floor for
 * the sheet to be saved, which is nearly always the emptiest, and from the other for its helpers.
 */
static const double LEAST_WASTE = 0.01, SAVED_FLOOR = 3, HELPER_FLOOR = 0.1;

enum { MOST_SHEETS = 60, MOST_PIECES_REPACKED = 500 };

bool repacking_suits(const Search *search) {
  const Runs *runs = search_best(search)->runs;
  int64_t sheets = 0, pieces = 0;
  EACH_RUN (run, runs) {
    sheets += run->amount;
    pieces += run->amount * run->pattern->n_pieces;
  }
  return search->problem->generator->repack &&
         !heuristic_is_in(search->without, HEURISTIC_REPACK) && sheets <= MOST_SHEETS &&
         pieces <= MOST_PIECES_REPACKED;
}

bool repacking_comes_first(const Search *search) {
  int64_t balance = 0;
  EACH_RUN (run, search_best(search)->runs)
    balance += run->amount * (run->pattern->n_contents - CROWD);
  return repacking_suits(search) && balance > 0;
}

int64_t repacking_stretch(const Search *search) {
  int64_t orders = search->problem->n_orders;
  return repacking_suits(search) ? MIN(orders * orders, 10000) * WORK_MILLISECOND / 25 : 0;
}

/* Takes a sheet off the run that seems to waste most, among those of the material of `like` if that
 * is given. Returns its pattern, or NULL. */
static const Pattern *take_sheet(Search *search, Runs *runs, const Pattern *like) {
  const Job *job = search->problem->job;
  Run *chosen = NULL;
  double most = -1;
  EACH_RUN (run, runs) {
    double waste = (1 + LEAST_WASTE - pattern_yield(job, run->pattern)) *
                   ((like ? HELPER_FLOOR : SAVED_FLOOR) + search_chance(search));
    if (run->amount > 0 && waste > most &&
        (!like || pattern_group(job, like) == pattern_group(job, run->pattern))) {
      most = waste;
      chosen = run;
    }
  }
  search->effort.spent += 60 * (int64_t)runs->len;
  if (!chosen)
    return NULL;
  chosen->amount--;
  return chosen->pattern;
}

static bool save_a_sheet(Search *search) {
  const Job *job = search->problem->job;
  g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
  const Pattern *extra = take_sheet(search, runs, NULL);
  if (!extra)
    return false;
  g_autoptr(GPtrArray) sheets = patterns_new();
  double spare = -pattern_yield(job, extra) * job_stock_area(job, extra->stock, 1);
  for (int pieces = extra->n_pieces; sheets->len < MOST_SHEETS && pieces <= MOST_PIECES_REPACKED;) {
    const Pattern *pattern = take_sheet(search, runs, extra);
    if (!pattern)
      break;
    g_ptr_array_add(sheets, pattern_ref(pattern));
    pieces += pattern->n_pieces;
    spare += pattern_waste(job, pattern);
  }
  if (spare < -EPSILON * job_stock_area(job, extra->stock, 1) || sheets->len == 0 ||
      !search->problem->generator->repack(job, sheets, extra, search->random, &search->effort))
    return false;
  for (guint s = 0; s < sheets->len; s++)
    runs_append(runs, sheets->pdata[s], 1, 0);
  return search_offer(search, runs);
}

void repacking_run(Search *search, int64_t work) {
  if (!search->problem->generator->repack || !search_turn_to(search, HEURISTIC_REPACK))
    return;
  int64_t allowed = effort_narrow(&search->effort, work);
  while (!incumbent_is_optimal(search_best(search)) && save_a_sheet(search))
    continue;
  search->effort.allowed = allowed;
}
