#include "lp/material/whole.h"

#include <math.h>

#include "lp/material/dealing.h"
#include "lp/material/dive.h"
#include "lp/material/repacking.h"
#include "lp/material/sequential.h"

/* Above this many orders the duals swing too much for a dive to do without smoothing. */
enum { FEW_ORDERS = 60, FEW_CLOSE_ORDERS = 250 };

/* Of the cost scale: even a sheet that wastes nothing is sometimes taken out. */
static const double LEAST_WASTE = 0.01;

/* Repacking a part of a large plan seldom saves a sheet, so it gets this much of its usual work. */
static const double PARTLY_REPACKED = 0.25;

/* How dives by chance are made. Quotas decide most of a dive, so on a small job many short ones
 * from the top do better than a few long ones. */
typedef struct {
  double most_noise;
  int retries, from_top; /* the latter in four */
} Manner;
static const Manner PATIENT = {0.5, 6, 1}, HASTY = {0.25, 2, 3}, COVERING = {0.5, 4, 3};

/* Chance gives the covers of a later dive up to so many times as much. */
#define WORK_FOR_A_COVER (15 * WORK_MILLISECOND)
static const double COVER_SPAN = 10;

#define WORK_FOR_SURPLUS (200 * WORK_MILLISECOND)

/* Where a large plan can be dealt, that mends it sooner than making it anew. */
#define LAST_CORRECTION (10 * WORK_MILLISECOND)

static DiveStyle style_for(const Problem *problem, const Root *root) {
  return (DiveStyle){.goal = {.capped = problem_is_rigid(problem), .limited = true},
                     .depth = MIN(DEPTH_FAIR, root->affordable),
                     .deepest = root->affordable,
                     .centre =
                         problem->n_orders > (problem->form->close ? FEW_CLOSE_ORDERS : FEW_ORDERS)
                             ? root->centre
                             : NULL,
                     .cover_work = WORK_FOR_A_COVER};
}

void whole_round(Search *search, Master *master, const Root *root) {
  if (search_turn_to(search, HEURISTIC_ROUND)) {
    g_autoptr(Runs) runs = runs_new();
    master_runs(master, 1 - INTEGRALITY, runs);
    sequential_offer(search, runs);
  }
  DiveStyle style = style_for(search->problem, root);
  if (!incumbent_is_optimal(search_best(search)) && search_turn_to(search, HEURISTIC_DIVE))
    dive(search, master, NULL, &style);
  style.goal.credit = style.take_ties = true;
  int64_t allowed = effort_narrow(&search->effort, WORK_FOR_SURPLUS);
  if (search->problem->may_earn_credit && !search_over(search) &&
      search_turn_to(search, HEURISTIC_SURPLUS))
    dive(search, master, NULL, &style);
  search->effort.allowed = allowed;
}

void whole_assist(Search *search) {
  for (int64_t work = 10 * WORK_MILLISECOND; search_is_open(search); work *= 2) {
    dealing_run(search, NULL, 4 * work);
    bool small = repacking_suits(search);
    if (small)
      repacking_run(search, MAX(3 * work, repacking_stretch(search)));
    if (dealing_suits(search) && dealing_reach(search) < 1 && work > LAST_CORRECTION)
      continue;
    if (!search_turn_to(search, HEURISTIC_CORRECTION))
      return;
    int64_t allowed =
        effort_narrow(&search->effort, small || dealing_suits(search) ? work : WORK_ENDLESS / 2);
    sequential_correct(search, problem_fair_depth(search->problem));
    search->effort.allowed = allowed;
  }
}

/* The best plan without some of its sheets, the wasteful ones more likely. */
static Runs *loosen(Search *search, const Root *root, int sheets) {
  const Problem *problem = search->problem;
  Runs *runs = runs_copy(search_best(search)->runs);
  g_autofree double *waste = g_new(double, runs->len + 1);
  for (guint r = 0; r < runs->len; r++) {
    const Pattern *pattern = runs_at(runs, r)->pattern;
    waste[r] = problem_cost(problem, pattern) - problem_worth(problem, pattern, root->duals);
    waste[r] = MAX(0, waste[r]) + LEAST_WASTE * problem->cost_scale;
  }
  for (; sheets > 0; sheets--) {
    Run *chosen = NULL;
    double most = 0;
    for (guint r = 0; r < runs->len; r++) {
      double draw = runs_at(runs, r)->amount > 0 ? waste[r] / -log(search_chance(search)) : 0;
      if (draw > most) {
        most = draw;
        chosen = runs_at(runs, r);
      }
    }
    if (chosen) {
      chosen->amount -= pattern_step(problem->job, chosen->pattern);
      chosen->amount = MAX(0, chosen->amount);
    }
  }
  return runs;
}

static void dive_by_chance(Search *search, Master *master, const Root *root) {
  DiveStyle style = style_for(search->problem, root);
  style.with_quotas = search->problem->has_quotas &&
                      4 - search_pick(search, 4) <= 4 * HEURISTICS[HEURISTIC_QUOTAS].share &&
                      search_turn_to(search, HEURISTIC_QUOTAS);
  Manner manner = style.with_quotas && search->problem->n_orders <= FEW_ORDERS ? HASTY : PATIENT;
  if (search->problem->form->close) {
    manner = style.with_quotas ? manner : COVERING;
    style.meets_all = search_best(search)->score.unmet > 0 &&
                      !incumbent_is_refuted(search_best(search)) && search_pick(search, 4) > 0;
    style.cover_work = (int64_t)((double)style.cover_work * pow(COVER_SPAN, search_chance(search)));
  }
  style.noise = manner.most_noise * search_chance(search);
  style.retries = manner.retries;
  int sheets = (int)(6 * pow(10, search_chance(search)));
  g_autoptr(Runs) kept =
      search_pick(search, 4) >= manner.from_top ? loosen(search, root, sheets) : NULL;
  dive(search, master, kept, &style);
}

void whole_improve(Search *search, const Root *root, double repacking) {
  repacking *= repacking_suits(search) ? 1 : PARTLY_REPACKED;
  if (repacking > 0)
    repacking_run(search,
                  heuristic_work(HEURISTIC_REPACK, repacking * (double)search->effort.allowed));
  dealing_run(
      search, NULL,
      heuristic_work(HEURISTIC_DEAL, sqrt(dealing_reach(search)) *
                                         (double)(search->effort.allowed - search->effort.spent)));
  g_autoptr(Master) master = master_new(search->problem, root->state);
  while (search_is_open(search))
    if (search_turn_to(search, HEURISTIC_REDIVE))
      dive_by_chance(search, master, root);
    else
      search->effort.spent = search->effort.allowed;
}
