#include "lp/material/material.h"

#include <math.h>

#include "lp/material/chops.h"
#include "lp/material/dive.h"
#include "lp/material/repacking.h"
#include "lp/material/sequential.h"

/* Above this many orders the duals swing too much for a dive to do without smoothing. */
enum { FEW_ORDERS = 60 };

enum { CROWD = 15 }; /* orders on a sheet */

void material_offer_firm(Search *search, const Runs *start) {
  Problem firm = *search->problem;
  g_autofree Demand *demands = firm.demands =
      g_memdup2(firm.demands, (size_t)firm.n_orders * sizeof(Demand));
  for (int i = 0; i < firm.n_orders; i++)
    demands[i] = (Demand){demands[i].min, demands[i].min, demands[i].max, demands[i].worth,
                          .rate = demands[i].rate};
  g_autoptr(Runs) runs = start ? runs_copy(start) : runs_new();
  g_auto(Search) inner = search_start(&firm, search->terms, runs, search->effort, 1);
  sequential_complete(&inner, runs, NULL, DEPTH_INSTANT);
  search_offer(search, runs);
}

/* Returns whether whole chops met every order without further runs. */
static bool round_lengths(Search *search, Master *master, const Root *root, Goal goal,
                          const Tally *reserve) {
  g_autofree double *centre =
      g_memdup2(root->centre, (size_t)search->problem->n_orders * sizeof(double));
  Generation generation = {
      .tolerance = 1e-6 * root->cost, .hopeless = INFINITY, .clock_share = 0.4, .centre = centre};
  master_aim(master, reserve, goal);
  if (!generate_columns(search, master, &generation))
    return true;
  g_autoptr(Runs) runs = runs_new();
  chops_round(search, master, runs);
  bool met = score_of(search->problem, &search->terms, runs).unmet == 0;
  if (!met) {
    search_offer(search, runs);
    if (job_seeks_income(search->problem->job))
      material_offer_firm(search, runs);
    sequential_complete(search, runs, NULL, DEPTH_INSTANT);
  }
  search_offer(search, runs);
  return met;
}

/* The LP does not know of setups, so it is solved again with the time kept back that the last
 * solution's would take. */
static void keep_back_setups(Search *search, Master *master, const Root *root, Tally *reserve) {
  for (int turn = 0; turn < 3 && !search_over(search); turn++) {
    master_aim(master, reserve, (Goal){.capped = true});
    if (!master_solve(master, &search->effort))
      return;
    int runs = 0;
    for (int column = 0; column < master_size(master); column++)
      runs += master_value(master, column) > 1e-9;
    reserve->total = problem_setting_up(search->problem, runs);
    round_lengths(search, master, root, (Goal){.capped = true}, reserve);
  }
}

static void round_rolls(Search *search, Master *master, const Root *root) {
  const Problem *problem = search->problem;
  g_auto(Tally) reserve = tally_of(problem, NULL);
  Goal goal = {.capped = true};
  if (problem->capacity != UNLIMITED && problem->job->rules.setup_time > 0) {
    round_lengths(search, master, root, goal, &reserve);
    keep_back_setups(search, master, root, &reserve);
  }
  for (int turn = 0; !round_lengths(search, master, root, goal, &reserve) &&
                     turn < (job_seeks_income(problem->job) ? 3 : 1);
       turn++) {
    /* Where the LP uses a roll to its end, keep back a chop for each run to round up with. Runs
     * that pay take some of that, so more may be needed. */
    for (int column = 0; column < master_size(master); column++)
      EACH_CONTENT (content, master_pattern(master, column))
        if (master_value(master, column) > 0)
          reserve.drawn[master_pattern(master, column)->stock] +=
              job_pitch(problem->job, content->order);
  }
  goal.credit = true;
  if (problem->may_earn_credit && !search_over(search))
    round_lengths(search, master, root, goal, &reserve);
}

static DiveStyle style_for(const Problem *problem, const Root *root) {
  return (DiveStyle){.goal = {.limited = true},
                     .depth = MIN(DEPTH_FAIR, root->affordable),
                     .deepest = root->affordable,
                     .centre = problem->n_orders > FEW_ORDERS ? root->centre : NULL};
}

static void round_sheets(Search *search, Master *master, const Root *root) {
  g_autoptr(Runs) runs = dive_whole_part(master);
  sequential_complete(search, runs, NULL, DEPTH_INSTANT);
  search_offer(search, runs);
  DiveStyle style = style_for(search->problem, root);
  if (!incumbent_is_optimal(search_best(search)))
    dive(search, master, NULL, &style);
  style.goal.credit = style.take_ties = true;
  int64_t allowed = effort_narrow(&search->effort, 200 * WORK_MILLISECOND);
  if (search->problem->may_earn_credit && !search_over(search))
    dive(search, master, NULL, &style);
  search->effort.allowed = allowed;
}

/* With many pieces on each of a few sheets, the LP is slow and tells little more than area does. */
static bool is_crowded(const Runs *runs) {
  int64_t balance = 0;
  for (const Run *run = runs_at(runs, 0); run < runs_at(runs, runs->len); run++)
    balance += run->amount * (run->pattern->n_contents - CROWD);
  return balance > 0;
}

Root *material_open(Search *search, int64_t root_work) {
  g_autoptr(Master) master = master_new(search->problem, NULL);
  bool crowded = repacking_suits(search) && is_crowded(search_best(search)->runs);
  if (crowded)
    repacking_run(search, MIN(root_work, material_stretch(search)));
  Root *root = root_solve(search, master, crowded ? root_work / 4 : root_work);
  if (root && search->problem->divisible)
    round_rolls(search, master, root);
  else if (root)
    round_sheets(search, master, root);
  return root;
}

void material_adopt(Search *search, const Runs *draft, const double *duals) {
  g_autoptr(Runs) runs = search->problem->divisible ? runs_new() : runs_copy(draft);
  if (search->problem->divisible)
    chops_round_draft(search, draft, duals, runs);
  search_offer(search, runs);
  if (search_best(search)->score.unmet == 0)
    return;
  sequential_complete(search, runs, NULL, DEPTH_INSTANT);
  search_offer(search, runs);
}

static bool is_open(Search *search) {
  return !search_over(search) && !incumbent_is_optimal(search_best(search));
}

int64_t material_stretch(const Search *search) {
  int64_t orders = search->problem->n_orders;
  return repacking_suits(search) ? MIN(orders * orders, 10000) * WORK_MILLISECOND / 25 : 0;
}

void material_assist(Search *search) {
  const Problem *problem = search->problem;
  Depth depth = problem_fair_depth(problem);
  for (int64_t work = 10 * WORK_MILLISECOND; !problem->divisible && is_open(search); work *= 2) {
    bool small = repacking_suits(search);
    if (small)
      repacking_run(search, MAX(3 * work, material_stretch(search)));
    int64_t allowed = effort_narrow(&search->effort, small ? work : WORK_ENDLESS / 2);
    sequential_correct(search, depth);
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
    waste[r] = problem->costs[pattern->stock];
    EACH_CONTENT (content, pattern)
      waste[r] -= content->count * root->duals[content->order];
    waste[r] = MAX(0, waste[r]) + 0.01 * problem->cost_scale;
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
    if (chosen)
      chosen->amount--;
  }
  return runs;
}

void material_improve(Search *search, const Root *root, double squeezing) {
  if (squeezing > 0)
    repacking_run(search, (int64_t)(squeezing * (repacking_suits(search) ? 1 : 0.25) *
                                    (double)search->effort.allowed));
  g_autoptr(Master) master = master_new(search->problem, root->state);
  while (is_open(search)) {
    DiveStyle style = style_for(search->problem, root);
    style.rationed = search->problem->n_stocks > 1 && search_pick(search, 4) > 0;
    /* A ration decides most of a dive: many short ones from the top do better than a few long. */
    bool hasty = style.rationed && search->problem->n_orders <= FEW_ORDERS;
    style.noise = (hasty ? 0.25 : 0.5) * search_chance(search);
    style.retries = hasty ? 2 : 6;
    int sheets = (int)(6 * pow(10, search_chance(search)));
    g_autoptr(Runs) kept =
        search_pick(search, 4) >= (hasty ? 3 : 1) ? loosen(search, root, sheets) : NULL;
    dive(search, master, kept, &style);
  }
}
