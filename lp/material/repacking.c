#include "lp/material/repacking.h"
#include "lp/material/sequential.h"
#include "lp/problem/tally.h"
#include "model/plant/coils.h"
#include <math.h>

/* With more orders than this on a sheet, the LP is slow and tells little more than area does. */
enum { CROWD = 15 };

/* A sheet is taken by its waste, plus this much, times a number by chance: from the one floor for
 * the sheet to be saved, which is nearly always the emptiest, and from the other for its helpers.
 */
static const double LEAST_WASTE = 0.01, SAVED_FLOOR = 3, HELPER_FLOOR = 0.1;

enum {
  MOST_SHEETS = 60,
  MOST_COIL_HELPERS = 6,
  MOST_MISSING = 8,
  MOST_MISSES = 200,
  MOST_PIECES_REPACKED = 500
};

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

/* The pieces that the runs lack, of one material, on what is left of a coil if there is any; or
 * NULL. */
static Pattern *missing_pieces(Search *search, const Runs *runs) {
  const Problem *problem = search->problem;
  g_auto(Tally) tally = tally_of(problem, runs);
  g_autoptr(GArray) pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
  /* Where not all can be made, any one more is a gain. */
  guint most = incumbent_is_refuted(search_best(search)) ? 1 : MOST_MISSING;
  int group = -1;
  for (int k = 0, from = search_pick(search, problem->n_orders); k < problem->n_orders; k++) {
    Piece piece = {(from + k) % problem->n_orders, .blanks = 1};
    for (int64_t made = tally.made[piece.order];
         made < problem->demands[piece.order].min && pieces->len < most; made++) {
      group = group < 0 ? problem->job->orders[piece.order].group : group;
      if (group != problem->job->orders[piece.order].group)
        break;
      g_array_append_val(pieces, piece);
    }
  }
  Pattern sketch = {.pieces = (Piece *)(void *)pieces->data,
                    .n_pieces = (int)pieces->len,
                    .first_axis =
                        rules_allow_first_axis(&problem->job->rules, AXIS_X) ? AXIS_X : AXIS_Y};
  for (int s = 0; group >= 0 && s < problem->n_stocks; s++)
    if (problem_serves(problem, group, s) && sketch.length == 0) {
      sketch.stock = s;
      sketch.length =
          problem->job->stocks[s].any_length ? tally_cut_off(&tally, problem, s).longest : 0;
    }
  return group < 0 ? NULL : pattern_new(&sketch);
}

/* Takes sheets off the runs, and returns them with the pieces of `extra` packed in too; or NULL. */
static GPtrArray *repack_onto(Search *search, Runs *runs, const Pattern *extra) {
  const Job *job = search->problem->job;
  g_autoptr(GPtrArray) sheets = patterns_new();
  /* A sheet off a coil need only get shorter, and a few others are help enough for that. */
  double spare = pattern_waste(job, extra) - (extra->length ? 0 : pattern_area(job, extra, 1));
  guint helpers =
      extra->length ? (guint)(1 + pow(MOST_COIL_HELPERS, search_chance(search))) : MOST_SHEETS;
  for (int pieces = extra->n_pieces; sheets->len < helpers && pieces <= MOST_PIECES_REPACKED;) {
    const Pattern *pattern = take_sheet(search, runs, extra);
    if (!pattern)
      break;
    g_ptr_array_add(sheets, pattern_ref(pattern));
    pieces += pattern->n_pieces;
    spare += pattern_waste(job, pattern);
  }
  bool hopeless =
      spare < -EPSILON * pattern_area(job, extra, 1) || (sheets->len == 0 && !extra->length);
  return !hopeless && search->problem->generator->repack(job, sheets, extra, search->random,
                                                         &search->effort)
             ? g_steal_pointer(&sheets)
             : NULL;
}

/* Returns whether it is worth trying again. */
static bool save_a_sheet(Search *search) {
  g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
  bool unmet = search_best(search)->score.unmet > 0, on_coil = job_has_coils(search->problem->job);
  g_autoptr(Pattern) missing =
      unmet && (!on_coil || search_pick(search, 2) == 0) ? missing_pieces(search, runs) : NULL;
  const Pattern *extra = missing ? missing : take_sheet(search, runs, NULL);
  g_autoptr(GPtrArray) sheets = extra ? repack_onto(search, runs, extra) : NULL;
  for (guint s = 0; sheets && s < sheets->len; s++)
    runs_append(runs, sheets->pdata[s], 1, 0);
  if (sheets && unmet)
    sequential_complete(search, runs);
  return (sheets && search_offer(search, runs)) || (extra && on_coil && !search_over(search));
}

void repacking_run(Search *search, int64_t work) {
  if (!search->problem->generator->repack || !search_turn_to(search, HEURISTIC_REPACK))
    return;
  int64_t allowed = effort_narrow(&search->effort, work);
  while (!incumbent_is_optimal(search_best(search)) && save_a_sheet(search))
    continue;
  search->effort.allowed = allowed;
}

/* Runs of one amount are repacked as if each were one sheet. Returns the plan with that done, or
 * NULL. */
static Runs *merge_runs(Search *search, const Runs *runs) {
  g_autoptr(Runs) ones = runs_copy(runs);
  EACH_RUN (run, ones)
    run->amount = 1;
  const Pattern *extra = take_sheet(search, ones, NULL);
  guint taken = 0;
  while (runs_at(ones, taken)->amount > 0)
    taken++;
  int64_t amount = runs_at(runs, taken)->amount;
  for (guint r = 0; r < runs->len; r++)
    runs_at(ones, r)->amount *= runs_at(runs, r)->amount == amount;
  g_autoptr(GPtrArray) sheets = repack_onto(search, ones, extra);
  Runs *merged = sheets ? runs_copy(runs) : NULL;
  for (guint r = 0; sheets && r < runs->len; r++)
    if (runs_at(runs, r)->amount == amount)
      runs_at(merged, r)->amount *= runs_at(ones, r)->amount;
  for (guint s = 0; sheets && s < sheets->len; s++)
    runs_append(merged, sheets->pdata[s], amount, 0);
  if (merged)
    runs_merge(merged);

  return merged;
}

void repacking_merge_runs(Search *search, Runs **runs, int64_t work) {
  if (!search->problem->generator->repack || (*runs)->len == 0 ||
      !search_turn_to(search, HEURISTIC_REPACK))
    return;
  int64_t allowed = effort_narrow(&search->effort, work);
  Score score = score_of(search->problem, &search->terms, *runs);
  for (int misses = 0; misses < MOST_MISSES && !search_over(search);) {
    int64_t before = search->effort.spent, whole = effort_narrow(&search->effort, work / 3 + 1);
    g_autoptr(Runs) merged = merge_runs(search, *runs);
    search->effort.allowed = whole;
    misses += search->effort.spent - before < WORK_MILLISECOND / 10;
    Score after = merged ? score_of(search->problem, &search->terms, merged) : score;
    if (!score_cheaper(&after, &score))
      continue;
    score = after;
    runs_replace(runs, g_steal_pointer(&merged));
    search_keep(search, *runs, &score);
  }
  search->effort.allowed = allowed;
}
