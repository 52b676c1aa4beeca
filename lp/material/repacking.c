#include "lp/material/repacking.h"

enum { MOST_SHEETS = 60, MOST_PIECES_REPACKED = 500 };

bool repacking_suits(const Search *search) {
  const Runs *runs = search_best(search)->runs;
  int64_t sheets = 0, pieces = 0;
  for (const Run *run = runs_at(runs, 0); run < runs_at(runs, runs->len); run++) {
    sheets += run->amount;
    pieces += run->amount * run->pattern->n_pieces;
  }
  return search->problem->generator->repack && sheets <= MOST_SHEETS &&
         pieces <= MOST_PIECES_REPACKED;
}

/* Takes a sheet off the run that seems to waste most, among those of the material of `like` if that
 * is given. Returns its pattern, or NULL. */
static const Pattern *take_sheet(Search *search, Runs *runs, const Pattern *like) {
  const Job *job = search->problem->job;
  Run *chosen = NULL;
  double most = -1;
  for (Run *run = runs_at(runs, 0); run < runs_at(runs, runs->len); run++) {
    double waste =
        (1.01 - pattern_yield(job, run->pattern)) * ((like ? 0.1 : 3) + search_chance(search));
    if (run->amount > 0 && waste > most &&
        (!like || job->orders[like->contents->order].group ==
                      job->orders[run->pattern->contents->order].group)) {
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
    spare += (1 - pattern_yield(job, pattern)) * job_stock_area(job, pattern->stock, 1);
  }
  if (spare < -1e-9 * job_stock_area(job, extra->stock, 1) || sheets->len == 0 ||
      !search->problem->generator->repack(job, sheets, extra, search->random, &search->effort))
    return false;
  for (guint s = 0; s < sheets->len; s++)
    runs_append(runs, sheets->pdata[s], 1, 0);
  return search_offer(search, runs);
}

void repacking_run(Search *search, int64_t work) {
  int64_t allowed = effort_narrow(&search->effort, work);
  while (search->problem->generator->repack && !incumbent_is_optimal(search_best(search)) &&
         save_a_sheet(search))
    continue;
  search->effort.allowed = allowed;
}
