/* The stages of planning, and the time that each gets. */
#include "lp/solve.h"

#include "lp/bound.h"
#include "lp/finish/assemble.h"
#include "lp/finish/gather.h"
#include "lp/finish/settle.h"
#include "lp/material/material.h"
#include "lp/material/sequential.h"
#include "lp/search/team.h"
#include "lp/setups/reduce.h"
#include "lp/shortfall.h"
#include "lp/sizes/widths.h"
#include "model/figures.h"
#include "model/plant/remnants.h"

/* The LP of a plan that already meets its bound is wanted only for its duals. */
#define WORK_FOR_DUALS (60 * WORK_MILLISECOND)

/* The share of the time that is kept for gathering remnants. */
static const double GATHERING = 0.15;

/* Likewise for choosing roll widths. */
static const double CHOOSING_WIDTHS = 0.4;

typedef struct {
  Team team;
  const Job *job;
  int n_orders;     /* once merged */
  int64_t work;     /* for the least material, on one thread */
  int64_t deadline; /* likewise */
} Planning;

static Part *part_at(const Planning *planning, guint index) {
  return planning->team.parts->pdata[index];
}

static void make_first_plan(Search *search, Part *part, int worker G_GNUC_UNUSED,
                            const Pass *pass G_GNUC_UNUSED) {
  g_autoptr(Runs) runs = runs_new();
  sequential_complete(search, runs, NULL, DEPTH_INSTANT);
  search_offer(search, runs);
  /* Where hours or stock are short, a plan of the firm pieces alone may be the only one that fits.
   */
  bool crowded_out = job_seeks_income(part->problem->job) && search_best(search)->score.unmet > 0;
  if ((part->problem->capacity != UNLIMITED || crowded_out) && part->problem->may_fall_short)
    material_offer_firm(search, NULL);
  search_raise_bound(search, bound_by_area(part->problem));
}

/* Of one thread's work. */
static double share_of(const Planning *planning, const Problem *problem) {
  return MIN(1, planning->team.threads * (double)problem->n_orders / planning->n_orders);
}

static int64_t least_stretch(const Planning *planning, const Search *search) {
  return MIN(material_stretch(search),
             (int64_t)(0.7 * share_of(planning, search->problem) * (double)planning->work));
}

static void open_part(Search *search, Part *part, int worker, const Pass *pass) {
  const Planning *planning = pass->data;
  bool settled = incumbent_is_optimal(search_best(search));
  if (worker == 0) {
    double share = share_of(planning, part->problem);
    int64_t work =
        (int64_t)(share * (double)planning->work * (part->problem->divisible ? 0.6 : 0.4));
    part->root = material_open(search, settled ? MIN(work, WORK_FOR_DUALS) : work);
    if (!part->root && search->effort.lp_failed) {
      effort_narrow(&search->effort, work);
      material_assist(search);
    }
    search->effort.allowed = least_stretch(planning, search);
    if (part->root && !search_over(search) && !incumbent_is_optimal(search_best(search)))
      material_improve(search, part->root, part->problem->n_stocks == 1 ? 0.5 : 0);
  } else if (!settled) {
    material_assist(search);
  }
  if (worker == 0 || (!settled && incumbent_is_optimal(search_best(search))))
    search_halt_others(search);
}

static void improve_part(Search *search, Part *part, int worker, const Pass *pass) {
  bool one_size = part->problem->n_stocks == 1;
  search->effort.allowed = MAX(pass->work, least_stretch(pass->data, search));
  material_improve(search, part->root, (worker % 2 ? 1 : 0.3) * (one_size ? 1 : 0.2));
  if (incumbent_is_optimal(search_best(search)))
    search_halt_others(search);
}

/* Whether the part has gone without a cheaper plan for so long that waiting is not worth it. */
static bool has_stalled(const Planning *planning, const Part *part) {
  int64_t orders = part->problem->n_orders;
  int64_t patience = MIN(planning->work / 2, orders * orders * 10 * WORK_MILLISECOND);
  return part->spent - part->improved_at > MAX(patience, part->improved_at);
}

static bool has_work_left(const Planning *planning) {
  bool any = false;
  for (guint p = 0; p < planning->team.parts->len; p++) {
    Part *part = part_at(planning, p);
    part->done = part->problem->divisible || !part->root || incumbent_is_optimal(&part->best) ||
                 has_stalled(planning, part) || part->spent >= planning->work;
    any = any || !part->done;
  }
  return any;
}

static void find_least_material(Planning *planning) {
  Pass pass = {
      .task = open_part, .work = WORK_ENDLESS, .deadline = planning->deadline, .data = planning};
  team_run(&planning->team, &pass);
  pass.task = improve_part;
  for (pass.work = 40 * WORK_MILLISECOND;
       has_work_left(planning) && !team_is_past(&planning->team, pass.deadline);
       pass.work = MIN(2 * pass.work, planning->work / 6 + 1))
    team_run(&planning->team, &pass);
}

static void find_duals(Search *search, Part *part, int worker G_GNUC_UNUSED,
                       const Pass *pass G_GNUC_UNUSED) {
  g_autoptr(Master) master = part->root ? NULL : master_new(part->problem, NULL);
  if (master)
    part->root = root_solve(search, master, WORK_FOR_DUALS);
}

static void prepare_part(Search *search, Part *part, int worker G_GNUC_UNUSED, const Pass *pass) {
  const Planning *planning = pass->data;
  g_autofree double *duals = part_duals(part);
  g_autoptr(Runs) draft = g_steal_pointer(&part->draft);
  if (draft)
    material_adopt(search, draft, duals);
  /* Each twin ends on a whole chop, for which rolls that are used to their end may lack room. */
  if (draft && part->problem->divisible && search_best(search)->score.unmet > 0) {
    g_clear_pointer(&part->root, root_free);
    part->root = material_open(search, planning->work / 4);
  }
  const Root *root = part->root;
  part->guide = guide_new(part->problem, duals, root ? root->prices : NULL,
                          root && root->state ? master_state_patterns(root->state) : NULL, NULL);
}

static void gather_part(Search *search, Part *part, int worker G_GNUC_UNUSED, const Pass *pass) {
  const Planning *planning = pass->data;
  search->effort.allowed =
      (int64_t)(GATHERING * share_of(planning, part->problem) * (double)planning->work);
  part->draft = runs_copy(search_best(search)->runs);
  gather_waste(search, part->draft);
}

static void close_part(Search *search, Part *part, int worker G_GNUC_UNUSED,
                       const Pass *pass G_GNUC_UNUSED) {
  const Problem *problem = part->problem;
  if (problem->may_earn_credit || problem->may_fall_short || search_best(search)->score.unmet > 0) {
    g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
    settle_top_up(problem, runs, &search->effort);
    search_offer(search, runs);
  }
}

/* The microseconds that checking, storing and printing a plan of this size take, with a margin. */
static int64_t time_to_deliver(const Planning *planning) {
  int64_t rows = planning->job->n_orders;
  for (guint p = 0; p < planning->team.parts->len; p++) {
    const Part *part = part_at(planning, p);
    /* A run of merged orders will become about as many as each has twins. */
    int64_t splits =
        part->aggregation ? divide_up(part->unmerged->n_orders, part->problem->n_orders) : 1;
    for (guint r = 0; r < part->best.runs->len; r++) {
      const Run *run = runs_at(part->best.runs, r);
      rows += MIN(splits, run->amount) * (run->pattern->n_pieces + run->pattern->n_lanes);
    }
  }
  return 20000 + 20 * rows;
}

static void run_on_all(Planning *planning, Pass pass) {
  for (guint p = 0; p < planning->team.parts->len; p++)
    part_at(planning, p)->done = false;
  pass.work = WORK_ENDLESS;
  pass.one_worker = true;
  team_run(&planning->team, &pass);
}

/* By the usual score a remnant is worth nothing, so the drafts are taken as they are. */
static void gather_remnants(Planning *planning, int64_t deadline) {
  run_on_all(planning, (Pass){.task = gather_part, .deadline = deadline, .data = planning});
  for (guint p = 0; p < planning->team.parts->len; p++) {
    Part *part = part_at(planning, p);
    g_array_unref(part->best.runs);
    part->best.runs = g_steal_pointer(&part->draft);
  }
}

static Plan *solve_within(Job *job, const bool *barred, Allowance whole, const Control *control) {
  g_autoptr(GPtrArray) parts = parts_of_job(job, barred);
  Planning planning = {.team = team_for(job, parts, control), .job = job};
  for (guint p = 0; p < parts->len; p++) {
    part_merge(parts->pdata[p]);
    planning.n_orders += part_at(&planning, p)->problem->n_orders;
  }
  run_on_all(&planning, (Pass){.task = make_first_plan, .deadline = whole.deadline});

  int64_t delivery = time_to_deliver(&planning),
          last_search = whole.deadline - delivery - delivery / 2;
  int64_t last_gathering = last_search;
  if (job_keeps_remnants(job))
    last_search -= (int64_t)(GATHERING * (double)(last_search - control->started));
  /* Under a limit on hours all materials make one LP, which decides what is made at all. */
  double for_material = !rules_weigh_setups(&job->rules) ? 0.93
                        : job->rules.max_hours > 0       ? 0.7
                                                         : 0.3;
  planning.work = (int64_t)(for_material * (double)whole.work);
  planning.deadline = control->started +
                      (int64_t)(MAX(for_material, 0.5) * (double)(last_search - control->started));
  find_least_material(&planning);

  run_on_all(&planning, (Pass){.task = find_duals, .deadline = last_search});
  for (guint p = 0; p < parts->len; p++)
    part_unmerge(parts->pdata[p]);
  run_on_all(&planning, (Pass){.task = prepare_part, .deadline = last_search, .data = &planning});

  reduce_setups(
      &planning.team, terms_of_job(job),
      (Allowance){MAX(whole.work - team_spent(&planning.team), whole.work / 20), last_search});
  if (job_keeps_remnants(job))
    gather_remnants(&planning, last_gathering);
  run_on_all(&planning, (Pass){.task = close_part, .deadline = whole.deadline - delivery});

  Plan *plan = assemble_plan(job, parts);
  plan->ending = MAX(control_ending(control, planning.team.cut_short),
                     planning.team.lp_failed ? ENDING_SOLVER_FAILED : ENDING_FINISHED);
  return plan;
}

/* The bound that planning finds holds only for the widths chosen, so it takes the choosing's. */
static Plan *solve_on_chosen_widths(Job *job, Allowance whole, const Control *control) {
  Effort effort = {.allowed = (int64_t)(CHOOSING_WIDTHS * (double)whole.work / 2),
                   .deadline =
                       control->started +
                       (int64_t)(CHOOSING_WIDTHS * (double)(whole.deadline - control->started)),
                   .interrupted = control->interrupted};
  double bound = 0;
  g_autofree bool *barred = widths_choose(job, &effort, &bound);
  Control later = *control;
  later.started = g_get_monotonic_time();
  whole.work = MAX(whole.work - effort.spent, whole.work / 2);
  Plan *plan = solve_within(job, barred, whole, &later);
  g_autoptr(Problem) problem = problem_new(job);
  g_autoptr(Figures) figures = figures_new(plan);
  plan->lower_bound = figures->unmet_orders > 0
                          ? bound_on_what_is_made(problem, plan->runs)
                          : bound + job_run_cost(job) * bound_on_runs(problem);
  plan->ending = MAX(plan->ending, control_ending(control, effort.cut_short));
  plan->ending = MAX(plan->ending, effort.lp_failed ? ENDING_SOLVER_FAILED : ENDING_FINISHED);
  return plan;
}

Plan *solve(Job *job, const Control *control, GError **error) {
  if (!shortfall_check_job(job, error))
    return NULL;
  Allowance whole = team_allowance(job, control);
  g_autoptr(Plan) plan = rules_weigh_widths(&job->rules)
                             ? solve_on_chosen_widths(job, whole, control)
                             : solve_within(job, NULL, whole, control);

  return shortfall_check_plan(plan, error) ? g_steal_pointer(&plan) : NULL;
}
