/* GLPK made to fail, by standing between it and its callers. */
#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for RTLD_NEXT */
#include <dlfcn.h>
#include <glpk.h>
#include <math.h>

#include "lp/master/simplex.h"
#include "lp/prune/pruning.h"
#include "reports/plan/plan_text.h"
#include "support/random_job.h"
#include "support/testing.h"

typedef enum { BY_ERROR, BY_MEMORY, BY_NUMBERS } Failure;

static Failure failure;
static atomic_int calls;
static int first_failing = INT_MAX, last_failing;

static void fail_at(int first, int last, Failure how) {
  calls = 0;
  first_failing = first;
  last_failing = last;
  failure = how;
}

int glp_simplex(glp_prob *P, const glp_smcp *parm) {
  int (*real)(glp_prob *, const glp_smcp *) = dlsym(RTLD_NEXT, "glp_simplex");
  int call = ++calls;
  if (call < first_failing || call > last_failing)
    return real(P, parm);
  if (failure == BY_ERROR)
    glp_get_row_dual(P, -1);
  if (failure == BY_MEMORY) {
    glp_mem_limit(1);
    glp_alloc(2, 1 << 20);
  }
  return GLP_EFAIL;
}

/* The least of x, where x >= `least`. */
static Simplex *one_row(double least) {
  Simplex *simplex = simplex_new(1);
  simplex_set_entries(simplex, simplex_add_column(simplex, 1), &(int){0}, &(double){1}, 1);
  simplex_bound_row(simplex, 0, least, INFINITY);
  return simplex;
}

TEST(an_error_loses_the_programmes_of_the_thread_and_later_ones_work) {
  Effort effort = effort_endless();
  g_autoptr(Simplex) bystander = one_row(2);
  g_autoptr(Simplex) culprit = one_row(3);
  assert_true(simplex_solve(bystander, false, &effort) && !effort.lp_failed);
  simplex_set_cost(culprit, 7, 1);
  g_autoptr(Simplex) later = one_row(5);
  assert_true(simplex_solve(later, false, &effort) && !effort.lp_failed);
  assert_false(simplex_solve(culprit, false, &effort));
  assert_false(simplex_solve(bystander, false, &effort));
  assert_true(effort.lp_failed && isinf(simplex_objective(bystander)));
  assert_close(simplex_objective(later), 5);
}

TEST(having_no_solution_is_no_failure_but_a_figure_that_is_no_number_is) {
  Effort effort = effort_endless();
  g_autoptr(Simplex) simplex = one_row(2);
  simplex_bound_column(simplex, 0, 0, 1);
  assert_false(simplex_solve(simplex, false, &effort) || effort.lp_failed);
  simplex_bound_column(simplex, 0, 0, 3);
  simplex_set_cost(simplex, 0, NAN);
  assert_false(simplex_solve(simplex, false, &effort));
  assert_true(effort.lp_failed);
}

TEST(one_numerical_failure_is_mended_by_a_fresh_basis) {
  Effort effort = effort_endless();
  g_autoptr(Simplex) simplex = one_row(2);
  fail_at(1, 1, BY_NUMBERS);
  assert_true(simplex_solve(simplex, false, &effort) && !effort.lp_failed);
  assert_close(simplex_objective(simplex), 2);
}

static Job *job_of_seed(guint32 seed) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  Job *job = random_job(random, seed % 3, (JobSize){7, 300, 3, 60});
  random_job_complicate(random, job);
  job->rules.time_limit = 0.05;
  job->rules.setup_cost = seed % 2;
  job->rules.max_widths = seed % 4 == 0 && job_on_rolls(job) ? 2 : 0;
  return job;
}

TEST(plans_and_pruning_outlive_a_failure_at_any_point) {
  int said = 0;
  for (guint32 seed = 0; seed < test_cases(63); seed++) {
    g_autoptr(Job) job = job_of_seed(seed);
    int first = 1 + (int)(seed / 9 % 7 * (seed / 9 % 7));
    fail_at(first, seed % 2 ? INT_MAX : first + 1, seed / 3 % 3);
    Plan *plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    assert_true(figures->unmet_orders == 0 && plan->lower_bound <= figures->cost * (1 + 1e-9));
    said += plan->ending == ENDING_SOLVER_FAILED;
    assert_true(calls >= first || plan->ending != ENDING_SOLVER_FAILED);

    fail_at(1 + (int)seed % 5, seed % 2 ? INT_MAX : 6, seed / 3 % 3);
    g_autoptr(Pruning) pruning = pruning_new(plan);
    pruning_drop(pruning, 0, NULL);
    pruning_undo(pruning, NULL);
    pruning_auto(pruning, &(Control){.started = g_get_monotonic_time()});
    g_autoptr(GError) error = NULL;
    g_autoptr(Plan) pruned = pruning_result(pruning, &error);
    if (!pruned)
      test_stop("seed %u: %s", seed, error->message);
  }
  assert_true(said >= (int)test_cases(20));
}

TEST(a_plan_made_without_the_lp_says_so) {
  fail_at(1, INT_MAX, BY_ERROR);
  g_autoptr(Plan) plan = test_plan("length,width,quantity\n700,450,300\n510,380,450\n330,290,700\n",
                                   "length,width\n2000,1000\n", "time-limit=0.2");
  g_autoptr(GString) page = g_string_new(NULL);
  plan_text(page, plan, false);
  assert_int_equal(plan->ending, ENDING_SOLVER_FAILED);
  assert_contains(page->str, "calculation failed");
}

TEST(pruning_without_the_lp_says_so) {
  g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
  for (int i = 0; i < 25; i++)
    g_string_append_printf(orders, "%d,%d,%d\n", 200 + 37 * i, 610 - 19 * i, 300 + 53 * i);
  fail_at(INT_MAX, 0, BY_ERROR);
  Plan *plan =
      test_plan(orders->str, "length,width\n2000,1000\n", "time-limit=0.05 stages=2 threads=1");
  g_autoptr(Pruning) pruning = pruning_new(plan);
  Rules rules = pruning_plan(pruning)->job->rules;
  rules.setup_cost = 20;
  rules.time_limit = 0.5;
  assert_true(pruning_set_rules(pruning, &rules, NULL));
  fail_at(1, INT_MAX, BY_ERROR);
  pruning_auto(pruning, &(Control){.started = g_get_monotonic_time()});
  assert_true(pruning_take_failure(pruning) == (calls > 0) && pruning_is_whole(pruning));
}

TEST(each_step_by_hand_without_the_lp_says_so) {
  for (int step = 0; step < 3; step++) {
    fail_at(INT_MAX, 0, BY_ERROR);
    g_autoptr(Pruning) pruning = pruning_new(test_plan(
        "length,width,quantity\n900,450,3000\n1100,380,4500\n1300,290,7000\n700,610,2500\n",
        "width\n2000\n1700\n", "time-limit=0.2 threads=1"));
    g_autoptr(Runs) unused = pruning_suggest(pruning, -1);
    const Runs *runs = pruning_plan(pruning)->runs;
    assert_false(pruning_take_failure(pruning));
    fail_at(1, INT_MAX, BY_ERROR);
    for (guint r = 0; step == 0 && r < runs->len && calls == 0; r++)
      pruning_drop(pruning, runs_at(runs, r)->id, NULL);
    if (step == 1)
      pruning_add(pruning, runs_at(unused, 0)->id, NULL);
    if (step == 2)
      pruning_advise(pruning);
    assert_true(calls > 0 && pruning_take_failure(pruning) && !pruning_take_failure(pruning));
  }
}

RUN_TESTS(cmocka_unit_test(an_error_loses_the_programmes_of_the_thread_and_later_ones_work),
          cmocka_unit_test(having_no_solution_is_no_failure_but_a_figure_that_is_no_number_is),
          cmocka_unit_test(one_numerical_failure_is_mended_by_a_fresh_basis),
          cmocka_unit_test(plans_and_pruning_outlive_a_failure_at_any_point),
          cmocka_unit_test(a_plan_made_without_the_lp_says_so),
          cmocka_unit_test(pruning_without_the_lp_says_so),
          cmocka_unit_test(each_step_by_hand_without_the_lp_says_so))
