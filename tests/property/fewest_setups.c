/* The search for fewer setups, on jobs with a known plan, and its bound. Work is counted and the
 * clock is off. */
#include "lp/solve.h"
#include "model/figures.h"
#include "support/random_job.h"
#include "support/testing.h"

static Plan *plan_without(Job *job, HeuristicSet without) {
  g_autoptr(GError) error = NULL;
  Plan *plan =
      solve(job, NULL,
            &(Control){.started = g_get_monotonic_time(), .no_clock = true, .without = without},
            NULL, &error);
  if (!plan)
    test_stop("%s", error->message);
  return plan;
}

/* The orders are what a few runs make that waste nothing, and there is just their stock. */
TEST(a_plan_that_wastes_nothing_is_found_again_or_bettered) {
  enum { RUNS = 9, SHEET = 3000, SIZES = 24, LEAST = 400, STEP = 25 };
  for (guint32 seed = 0; seed < test_cases(6); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    int quantities[SIZES] = {0}, sheets = 0;
    for (int runs = 0; runs < RUNS;) {
      int sizes[4] = {0}, amount = random_from(random, 2, 20);
      sizes[3] = (SHEET - 4 * LEAST) / STEP;
      for (int p = 0; p < 3; p++)
        sizes[3] -= sizes[p] = random_from(random, 0, SIZES - 1);
      if (sizes[3] < 0 || sizes[3] >= SIZES)
        continue;
      for (int p = 0; p < 4; p++)
        quantities[sizes[p]] += amount;
      sheets += amount;
      runs++;
    }
    g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
    for (int size = 0; size < SIZES; size++)
      if (quantities[size] > 0)
        g_string_append_printf(orders, "%d,500,%d\n", LEAST + STEP * size, quantities[size]);
    g_autoptr(Job) job = test_job(
        orders->str, text_of("length,width,cost,available\n%d,500,1,%d\n", SHEET, sheets).s,
        "rotate=no setup-cost=5 threads=2");
    job->rules.time_limit = 0.6;
    g_autoptr(Plan) plan = plan_without(job, 0);
    if (plan->runs->len > RUNS)
      test_stop("seed %u: %u setups", seed, plan->runs->len);
  }
}

TEST(the_bound_over_whole_runs_never_passes_the_best_plan) {
  guint32 raised = 0;
  for (guint32 seed = 0; seed < test_cases(60); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, MACHINE_CORRUGATOR, (JobSize){4, 12, 2, 40});
    job->rules.setup_cost = job_stock_cost(job, 0, random_from(random, 1, 4) * METRE);
    job->rules.time_limit = 0.1;
    g_autoptr(Plan) best = plan_without(job, 1U << HEURISTIC_SETUP_BOUND);
    g_autoptr(Plan) bounded = plan_without(job, 1U << HEURISTIC_EXACT | 1U << HEURISTIC_REDIVE);
    g_autoptr(Plan) plain = plan_without(job, 1U << HEURISTIC_EXACT | 1U << HEURISTIC_RECREATE);
    g_autoptr(Figures) figures = figures_new(best);
    g_autoptr(Figures) other = figures_new(bounded);
    if (bounded->lower_bound > figures->cost * (1 + 1e-9) ||
        best->lower_bound > other->cost * (1 + 1e-9))
      test_stop("seed %u: a bound is above a plan's cost", seed);
    raised += bounded->lower_bound > plain->lower_bound * (1 + 1e-6);
  }
  assert_true(raised > test_cases(10));
}

/* The other plan is made without the bound, so that it cannot end that search early. */
TEST(a_small_week_is_proven_to_within_a_twentieth_of_a_percent) {
  for (guint32 seed = 0; seed < test_cases(8); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
    for (int i = 0; i < 7; i++) {
      int length = random_from(random, 600, 2000), width = random_from(random, 300, 1000);
      g_string_append_printf(orders, "%d,%d,%d\n", length, width, random_from(random, 1200, 6000));
    }
    g_autoptr(Job) job = test_job(
        orders->str, seed % 4 == 3 ? "width,available\n2000,\n2450,3000\n" : "width\n2000\n2450\n",
        seed % 2 ? "threads=2 setup-cost=250 time-limit=2"
                 : "threads=1 setup-cost=100 min-run=500m time-limit=2");
    g_autoptr(Plan) plan = plan_without(job, 0);
    job->rules.time_limit = 0.2;
    g_autoptr(Plan) other = plan_without(job, 1U << HEURISTIC_SETUP_BOUND);
    g_autoptr(Figures) figures = figures_new(plan);
    g_autoptr(Figures) others = figures_new(other);
    if (figures->gap > 5e-4 || (others->short_runs == 0 && plan->lower_bound > others->cost))
      test_stop("seed %u: %g, with a bound of %g; another plan costs %g", seed, figures->cost,
                plan->lower_bound, others->cost);
  }
}

TEST(runs_of_a_few_metres_go_for_a_trifle_of_material) {
  int before = 0, after = 0;
  /* The runs are counted over all the jobs, so they are never fewer. */
  for (guint32 seed = 0; seed < MAX(6, test_cases(6)); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
    for (int i = 0; i < 40; i++) {
      int length = random_from(random, 600, 2000), width = random_from(random, 300, 1000);
      g_string_append_printf(orders, "%d,%d,%d\n", length, width, random_from(random, 600, 5000));
    }
    g_autoptr(Job) job = test_job(orders->str, "width\n2000\n2450\n", "threads=2");
    g_autoptr(Plan) least = plan_without(job, 1U << HEURISTIC_PETTY_RUNS);
    g_autoptr(Plan) plan = plan_without(job, 0);
    g_autoptr(Figures) lean = figures_new(least);
    g_autoptr(Figures) figures = figures_new(plan);
    assert_true(figures->cost <= lean->cost * 1.0002);
    before += runs_below(least->runs, 100 * METRE);
    after += runs_below(plan->runs, 100 * METRE);
  }
  assert_true(before > 0 && 2 * after < before);
}

RUN_TESTS(cmocka_unit_test(a_plan_that_wastes_nothing_is_found_again_or_bettered),
          cmocka_unit_test(the_bound_over_whole_runs_never_passes_the_best_plan),
          cmocka_unit_test(a_small_week_is_proven_to_within_a_twentieth_of_a_percent),
          cmocka_unit_test(runs_of_a_few_metres_go_for_a_trifle_of_material))
