/* Diving with limited discrepancy, as Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa describe in
 * "Primal heuristics for branch and price: the assets of diving methods" (2019). */
#include "lp/material/dive.h"

#include <math.h>

#include "lp/material/cover.h"
#include "lp/material/quotas.h"
#include "lp/material/sequential.h"
#include "lp/problem/bound.h"

enum {

  MOST_COVERED = 38,      /* sheets that a cover is tried for ... */
  MOST_COVERED_FULL = 14, /* ... and where they must be full, which the LP tells sooner */
  QUOTAS_TRIED = 6,       /* tried before a dive */
  BREADTH = 3,            /* columns tried at one place */
  SHEETS_FOR_A_PICK = 20  /* while many sheets remain, one in this many is fixed at a time */
};

/* Of the cost scale: how far above its optimum the LP of a remainder may stop. */
static const double LP_GAP = 0.01;

/* A chance to this power says where quotas aim, from the LP to the incumbent: a little nearer to
 * the latter, where more of them can be met. */
static const double AIM_POWER = 0.7;

typedef struct {
  Search *search;
  Master *master;
  const DiveStyle *style;
  Runs *runs;
  Tally tally;
  double cost;  /* of `runs` */
  double floor; /* on the cost of the whole plan; or 0 */
  int retries;
} Diver;

/* A sheet's excess is left out afterwards, but a lane's cannot be, nor that of a rigid pattern.
 * Returns NULL if nothing is left. */
static Pattern *wanted_of(const Diver *diver, const Pattern *pattern, int64_t *amount) {
  const Problem *problem = diver->search->problem;
  const Job *job = problem->job;
  for (int k = 0; k < pattern->n_contents && problem_is_rigid(problem); k++) {
    Content content = pattern->contents[k];
    *amount = MIN(*amount, (job_ceiling(job, content.order, 1) - diver->tally.made[content.order]) /
                               content.count);
  }
  if (problem->form->amounts == AMOUNTS_WHOLE)
    return *amount > 0 ? pattern_ref(pattern) : NULL;
  int64_t enough = 0;
  EACH_CONTENT (content, pattern)
    enough =
        MAX(enough, divide_up(tally_need(&diver->tally, problem, content->order), content->count) *
                        job_pitch(job, content->order));
  *amount = MIN(*amount, enough);
  g_autofree int *counts = g_new0(int, pattern->n_contents);
  for (int k = 0; k < pattern->n_contents; k++) {
    int order = pattern->contents[k].order;
    int64_t chops = *amount / job_pitch(job, order), made = diver->tally.made[order];
    counts[k] = chops > 0 ? (int)MIN(pattern->contents[k].count,
                                     divide_up(tally_need(&diver->tally, problem, order), chops))
                          : 0;
    while (counts[k] > 0 && made + counts[k] * chops > job_ceiling(job, order, counts[k]))
      counts[k]--;
  }
  Pattern *wanted = problem_reduce(problem, pattern, counts);
  *amount = wanted ? pattern_last_chop(job, wanted, *amount) : 0;
  return wanted;
}

static void fix(Diver *diver, const Pattern *pattern, int64_t amount) {
  const Problem *problem = diver->search->problem;
  amount = MIN(amount, tally_allows(&diver->tally, problem, pattern));
  g_autoptr(Pattern) wanted = amount > 0 ? wanted_of(diver, pattern, &amount) : NULL;
  if (!wanted)
    return;
  runs_append(diver->runs, wanted, amount, 0);
  tally_add(&diver->tally, problem, wanted, amount, 1);
  diver->cost += problem_run_cost(problem, wanted, amount);
}

static int64_t step_of(const Diver *diver, const Pattern *pattern) {
  return pattern_step(diver->search->problem->job, pattern);
}

static void unfix_to(Diver *diver, guint length) {
  g_assert(length <= diver->runs->len);
  const Problem *problem = diver->search->problem;
  for (guint r = length; r < diver->runs->len; r++) {
    const Run *run = runs_at(diver->runs, r);
    tally_add(&diver->tally, problem, run->pattern, run->amount, -1);
    diver->cost -= problem_run_cost(problem, run->pattern, run->amount);
  }
  g_array_set_size(diver->runs, length);
}

/* The most that the rest may cost for the plan to be of interest. */
static double most_for_rest(const Diver *diver) {
  const Problem *problem = diver->search->problem;
  const Score *best = &search_best(diver->search)->score;
  double margin = INTEGRALITY * problem->cost_scale + 10 * SUMMING_ERROR * best->cost;
  double most = best->cost + best->unmet - diver->cost;
  if (diver->style->meets_all && !problem->may_fall_short)
    most = MIN(most, bound_most_within(problem, problem->costs) - diver->cost + 2 * margin);
  if (diver->style->take_ties)
    return most + margin;
  bool stepped = problem->step > 2 * margin && !problem->may_fall_short &&
                 !problem->has_free_stock && best->unmet == 0;
  return stepped ? most - problem->step + margin : most - margin;
}

typedef struct {
  const Pattern *pattern;
  double rank;
} Pick;

static int by_rank(const void *a, const void *b) {
  double first = ((const Pick *)a)->rank, second = ((const Pick *)b)->rank;
  return (first < second) - (first > second);
}

/* The columns in use, the best to round up first; and the sheets that they add up to. */
static GPtrArray *rank_columns(Diver *diver, double *sheets) {
  g_autoptr(GArray) picks = g_array_new(FALSE, FALSE, sizeof(Pick));
  for (int column = 0; column < master_size(diver->master); column++) {
    double value = master_value(diver->master, column) * diver->search->problem->unit /
                   (double)step_of(diver, master_pattern(diver->master, column));
    if (value <= INTEGRALITY)
      continue;
    Pick pick = {master_pattern(diver->master, column),
                 value + diver->style->noise * search_chance(diver->search)};
    g_array_append_val(picks, pick);
    *sheets += value;
  }
  g_array_sort(picks, by_rank);
  GPtrArray *ranked = patterns_new();
  for (guint p = 0; p < picks->len; p++)
    g_ptr_array_add(ranked, pattern_ref(g_array_index(picks, Pick, p).pattern));
  return ranked;
}

static bool is_all_wanted(const Diver *diver, const Pattern *pattern) {
  EACH_CONTENT (content, pattern)
    if (master_residual(diver->master, content->order)->wanted > 0 &&
        tally_need(&diver->tally, diver->search->problem, content->order) <
            MIN(content->count, master_residual(diver->master, content->order)->limit))
      return false;
  return true;
}

/* Fixes the whole sheets of the solution, but for a few that chance holds back. */
static bool fix_whole_part(Diver *diver) {
  g_autoptr(Runs) whole = runs_new();
  master_runs(diver->master, INTEGRALITY, whole);
  guint before = diver->runs->len;
  EACH_RUN (run, whole) {
    int64_t step = step_of(diver, run->pattern),
            steps = (run->amount + (int64_t)(INTEGRALITY * (double)step)) / step;
    if (steps > 0)
      fix(diver, run->pattern,
          step * (steps - (search_chance(diver->search) < diver->style->noise)));
  }
  return diver->runs->len > before;
}

static bool solve_rest(Diver *diver) {
  const Problem *problem = diver->search->problem;
  const DiveStyle *style = diver->style;
  g_autofree double *centre =
      style->centre ? g_memdup2(style->centre, (size_t)problem->n_orders * sizeof(double)) : NULL;
  double most = most_for_rest(diver);
  Generation generation = {.depth = style->depth,
                           .deepest = style->deepest,
                           .tolerance = problem->form->close ? 0 : LP_GAP * problem->cost_scale,
                           .enough = most,
                           .hopeless = most,

                           .centre = centre};
  master_aim(diver->master, &diver->tally, style->goal);
  if (diver->floor > diver->cost)
    master_set_floor(diver->master, diver->floor - diver->cost);
  return generate_columns(diver->search, diver->master, &generation);
}

/* Ends a dive that has run out of time or of LP, so that its work is not lost. */
static void finish_greedily(Diver *diver, bool solved) {
  guint before = diver->runs->len;
  if (solved)
    fix_whole_part(diver);
  g_autoptr(Runs) runs = runs_copy(diver->runs);
  sequential_offer(diver->search, runs);
  unfix_to(diver, before);
  diver->retries = -1;
}

static void descend(Diver *diver) {
  Search *search = diver->search;
  bool solved = solve_rest(diver);
  if (!solved || search_over(search)) {
    finish_greedily(diver, solved);
    return;
  }
  if (master_objective(diver->master) > most_for_rest(diver) ||
      (diver->style->meets_all && master_unmet(diver->master) > INTEGRALITY)) {
    diver->retries--;
    return;
  }
  double sheets = 0;
  g_autoptr(GPtrArray) ranked = rank_columns(diver, &sheets);
  if (ranked->len == 0) {
    search_offer(search, diver->runs);
    diver->retries = diver->style->take_ties ? -1 : diver->retries - 1;
    return;
  }
  if (!diver->style->take_ties && sheets <= (diver->floor > 0 ? MOST_COVERED_FULL : MOST_COVERED) &&
      cover_suits(search->problem) && master_unmet(diver->master) <= INTEGRALITY &&
      cover_rest(search, diver->master, diver->runs, &diver->tally, most_for_rest(diver),
                 diver->style->cover_work)) {
    diver->retries = incumbent_is_optimal(search_best(search)) ? -1 : diver->retries - 1;
    return;
  }
  guint before = diver->runs->len;
  if (fix_whole_part(diver)) {
    descend(diver);
    unfix_to(diver, before);
    return;
  }
  for (guint p = 0; p < MIN(ranked->len, BREADTH) && diver->retries >= 0; p++) {
    fix(diver, ranked->pdata[p], step_of(diver, ranked->pdata[p]));
    for (guint q = p + 1; q < ranked->len && diver->runs->len - before < sheets / SHEETS_FOR_A_PICK;
         q++)
      if (is_all_wanted(diver, ranked->pdata[q]))
        fix(diver, ranked->pdata[q], step_of(diver, ranked->pdata[q]));
    if (diver->runs->len > before)
      descend(diver);
    unfix_to(diver, before);
    if (incumbent_is_optimal(search_best(search)))
      diver->retries = -1;
  }
}

/* Returns whether it found quotas that the LP can meet. It aims anywhere between the LP and the
 * best plan, since quotas just below that plan would only creep down from it. */
static bool choose_quotas(Diver *diver) {
  double most = most_for_rest(diver);
  if (!solve_rest(diver) || master_objective(diver->master) > most)
    return false;
  g_autoptr(Quotas) quotas = quotas_new(diver->search, diver->master, &diver->tally);
  double least = master_objective(diver->master),
         aim = pow(search_chance(diver->search), AIM_POWER);
  for (int tries = 0; tries < QUOTAS_TRIED; tries++) {
    if (!quotas_draw(quotas, least + aim * (most - least), &diver->tally)) {
      aim = MIN(1, 2 * aim);
      continue;
    }
    if (!solve_rest(diver) || search_over(diver->search))
      return false;
    if (master_objective(diver->master) <= most)
      return true;
    quotas_learn(quotas, diver->master);
  }
  return false;
}

/* The first cost that whole stock can have from the LP's up; or by chance the next. */
static void choose_floor(Diver *diver) {
  const Problem *problem = diver->search->problem;
  if (!solve_rest(diver) || master_unmet(diver->master) > INTEGRALITY)
    return;
  double margin = INTEGRALITY * problem->cost_scale;
  diver->floor =
      bound_next_purchase(problem, diver->cost + master_objective(diver->master) - margin);
  double next = bound_next_purchase(problem, diver->floor + margin);
  if (next <= diver->cost + most_for_rest(diver) &&
      search_chance(diver->search) < diver->style->noise)
    diver->floor = next;
}

void dive(Search *search, Master *master, const Runs *fixed, const DiveStyle *style) {
  g_autoptr(Runs) runs = runs_new();
  g_auto(Tally) tally = tally_of(search->problem, NULL);
  Diver diver = {search, master, style, runs, tally, .retries = style->retries};
  for (guint r = 0; fixed && r < fixed->len; r++)
    fix(&diver, runs_at(fixed, r)->pattern, runs_at(fixed, r)->amount);
  if (problem_has_floor(search->problem) && !search->problem->may_fall_short && !style->with_quotas)
    choose_floor(&diver);
  if (!style->with_quotas || choose_quotas(&diver))
    descend(&diver);
}
