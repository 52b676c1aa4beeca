#include "lp/material/material.h"

#include "lp/exact/exact.h"
#include "lp/material/dealing.h"
#include "lp/material/repacking.h"
#include "lp/material/rounding.h"
#include "lp/material/sequential.h"
#include "lp/material/whole.h"
#include "lp/problem/bound.h"

/* The LP of a plan that already meets its bound is wanted only for its duals. */
#define WORK_FOR_DUALS (60 * WORK_MILLISECOND)

/* Passes start so short, and double up to a sixth of the work. */
#define FIRST_PASS (40 * WORK_MILLISECOND)

/* Of its work, the most that a part spends in one unbroken stretch. */
static const double LONGEST_STRETCH = 0.7;

/* Times its usual share, what repacking gets on odd and on even workers; and how much of that is
 * left with several sizes of stock, where saving a sheet is not the only way to save. */
static const double ODD_REPACKING = 2, EVEN_REPACKING = 0.6, MIXED_REPACKING = 0.2;

static void make_first_plan(Search *search, Part *part, const Pass *pass G_GNUC_UNUSED) {
  const Problem *problem = part->problem;
  g_autoptr(Runs) runs = part->draft ? g_steal_pointer(&part->draft) : runs_new();
  if (search_turn_to(search, HEURISTIC_GREEDY))
    sequential_offer(search, runs);
  search_raise_bound(search, bound_or_refute_by_area(problem));
  bool crowded_out = job_seeks_income(problem->job) && search_best(search)->score.unmet > 0;
  if ((problem->resources.common || crowded_out) && problem->may_fall_short)
    sequential_offer_firm(search, NULL);
}

void material_start(Team *team, int64_t deadline) {
  team_run_all(team, (Pass){.task = make_first_plan, .deadline = deadline});
}

/* Solves the LP within about `work` and rounds it once. Returns the LP, or NULL. */
static Root *solve_and_round(Search *search, int64_t work) {
  g_autoptr(Master) master = master_new(search->problem, NULL);

  bool crowded = repacking_comes_first(search);
  if (crowded)
    repacking_run(search, MIN(work, repacking_stretch(search)));
  Root *root = root_solve(search, master, crowded ? work / 4 : work);
  if (root)
    rounding_for(search->problem)->root(search, master, root);
  return root;
}

static int64_t least_stretch(const Search *search, const Part *part, const Allowance *allowance) {
  return MIN(repacking_stretch(search),
             (int64_t)(LONGEST_STRETCH * part->share * (double)allowance->work));
}

/* Whether the job is sure to be refused. */
static bool is_lost(const Problem *problem, const Incumbent *best) {
  return incumbent_is_refuted(best) && !problem->job->rules.partial;
}

static void open_part(Search *search, Part *part, const Pass *pass) {
  const Allowance *allowance = pass->data;
  const Rounding *rounding = rounding_for(part->problem);
  bool settled =
      incumbent_is_optimal(search_best(search)) || is_lost(part->problem, search_best(search));
  if (search->worker == 0) {
    int64_t work =
        (int64_t)(part->share * (double)allowance->work * part->problem->tuning->root_share);
    part->root = solve_and_round(search, settled ? MIN(work, WORK_FOR_DUALS) : work);
    effort_narrow(&search->effort, work);
    if (is_lost(part->problem, search_best(search)))
      search->effort.allowed = search->effort.spent;
    if (!part->root && rounding->assist)
      rounding->assist(search);
    search->effort.allowed = least_stretch(search, part, allowance);
    if (part->root && !is_lost(part->problem, search_best(search)) && search_is_open(search))
      whole_improve(search, part->root, part->problem->n_stocks == 1);
  } else if (!settled && rounding->assist) {
    rounding->assist(search);
  }
  if (search->worker == 0 || (!settled && incumbent_is_optimal(search_best(search))))
    search_halt_others(search);
}

static void improve_part(Search *search, Part *part, const Pass *pass) {
  if (search->worker == 0 &&
      exact_search(search, ((const Allowance *)pass->data)->work, &part->exact_tries)) {
    if (exact_bounds_cost(part->problem) || incumbent_is_refuted(search_best(search)))
      search_raise_bound(search, search_best(search)->least * (1 - SUMMING_ERROR));
    return;
  }
  double repacking = search->worker % 2 ? ODD_REPACKING : EVEN_REPACKING;
  search->effort.allowed = MAX(pass->work, least_stretch(search, part, pass->data));
  whole_improve(search, part->root,
                repacking * (part->problem->n_stocks == 1 ? 1 : MIXED_REPACKING));
  if (incumbent_is_optimal(search_best(search)))
    search_halt_others(search);
}

/* Whether the part has gone without a cheaper plan for so long that waiting is not worth it. */
static bool has_stalled(const Part *part, int64_t work) {
  int64_t orders = part->problem->n_orders;
  int64_t patience =
      MIN(work / 2, orders * orders * part->problem->tuning->patience * WORK_MILLISECOND);
  return part->spent - part->improved_at > MAX(patience, part->improved_at);
}

static bool has_work_left(const Team *team, int64_t work) {
  bool any = false, persist = team_must_persist(team);
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team_part(team, p);
    const Incumbent *best = &part->best;
    bool met = best->score.unmet == 0;
    /* Where setups cost far more than the material that is left to save, the time is better spent
     * on them. */
    bool outweighed = met && 4 * (best->score.cost - best->bound) <
                                 job_run_cost(part->problem->job) * best->score.runs;
    bool tired = outweighed || has_stalled(part, work) || part->spent >= work;
    part->done = !part->root || incumbent_is_optimal(best) || is_lost(part->problem, best) ||
                 (tired && (met || !persist)) ||
                 !rounding_for(part->problem)->may_improve(part->problem, part->root, best);
    any = any || !part->done;
  }
  return any;
}

static void mend_part(Search *search, Part *part G_GNUC_UNUSED, const Pass *pass G_GNUC_UNUSED) {
  dealing_mend(search);
}

/* A batch has its bound by area, and by weight its LP is rounded too slowly to be of use. */
static bool is_dealt_first(const Part *part) { return part->batch && part->problem->has_lots; }

static void deal_part(Search *search, Part *part, const Pass *pass) {
  if (is_dealt_first(part))
    dealing_run(search, NULL, pass->work);
}

/* On a large job the LP may take all the time, and its rounding leave orders short again. */
static void deal_first_plans(Team *team, Allowance allowance) {
  bool mends = false, deals = false;
  Pass pass = {.task = mend_part, .deadline = allowance.deadline};
  for (guint p = 0; p < team->parts->len; p++) {
    const Part *part = team_part(team, p);
    mends |= dealing_may_mend(part->problem, &part->best);
    deals |= is_dealt_first(part);
    pass.work = MAX(pass.work, (int64_t)(part->share * (double)allowance.work));
  }
  if (mends)
    team_run(team, &pass);
  pass.task = deal_part;
  if (deals)
    team_run(team, &pass);
}

void material_open(Team *team, Allowance allowance) {
  team_share_by_orders(team);
  deal_first_plans(team, allowance);
  /* The first rounding is worth finishing, so as a rule the clock ends it before its work does. */
  team_run(team, &(Pass){.task = open_part,
                         .work = 2 * allowance.work,
                         .deadline = allowance.deadline,
                         .data = &allowance});
}

void material_minimise(Team *team, Allowance allowance, int64_t last_resort) {
  Pass pass = {.task = improve_part, .data = &allowance};
  for (pass.work = FIRST_PASS; has_work_left(team, allowance.work);
       pass.work = MIN(2 * pass.work, allowance.work / 6 + 1)) {
    pass.deadline = team_must_persist(team) ? last_resort : allowance.deadline;
    if (team_is_past(team, pass.deadline))
      return;
    team_run(team, &pass);
  }
}

static void find_duals(Search *search, Part *part, const Pass *pass G_GNUC_UNUSED) {
  g_autoptr(Master) master = part->root ? NULL : master_new(part->problem, NULL);
  if (master)
    part->root = root_solve(search, master, WORK_FOR_DUALS);
}

static void adopt_draft(Search *search, Part *part, const double *duals, int64_t work) {
  const Rounding *rounding = rounding_for(part->problem);
  g_autoptr(Runs) draft = g_steal_pointer(&part->draft);
  g_autoptr(Runs) runs = rounding->draft ? runs_new() : runs_copy(draft);
  search_turn_to(search, HEURISTIC_MERGE);
  if (rounding->draft)
    rounding->draft(search, draft, duals, runs);
  search_offer(search, runs);
  if (search_best(search)->score.unmet > 0)
    sequential_offer(search, runs);
  /* Each duplicate is rounded up, for which stock that is used to its end may lack room. */
  if (rounding->draft && search_best(search)->score.unmet > 0) {
    g_clear_pointer(&part->root, root_free);
    part->root = solve_and_round(search, work / 4);
  }
}

static void conclude_part(Search *search, Part *part, const Pass *pass) {
  g_autofree double *duals = part_duals(part);
  if (part->draft)
    adopt_draft(search, part, duals, ((const Allowance *)pass->data)->work);
  const Root *root = part->root;
  part->guide = guide_new(part->problem, duals, root ? root->prices : NULL,
                          root && root->state ? master_state_patterns(root->state) : NULL, NULL);
}

void material_conclude(Team *team, Allowance allowance) {
  team_run_all(team, (Pass){.task = find_duals, .deadline = allowance.deadline});
  for (guint p = 0; p < team->parts->len; p++)
    part_unmerge(team_part(team, p));
  team_run_all(team,
               (Pass){.task = conclude_part, .deadline = allowance.deadline, .data = &allowance});
}
