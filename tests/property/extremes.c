/* Jobs at the edges of what the arithmetic has to bear. */
#include <math.h>

#include "model/plant/fit.h"
#include "model/settle.h"
#include "support/random_job.h"
#include "support/testing.h"

static double magnitude(GRand *random, int low, int high) {
  return pow(10, g_rand_double_range(random, low, high));
}

/* Returns the share of the cost that the bound leaves open, but for stock of which so little is cut
 * that whole sheets or chops make the gap. */
static double gap_of_sound_plan(Job *job, guint32 seed) {
  job->rules.time_limit = 0.1;
  job_settle(job);
  g_autoptr(Plan) plan = test_solve(job);
  g_autoptr(Figures) figures = figures_new(plan);
  if (figures->unmet_orders > 0 || !(plan->lower_bound <= figures->cost * (1 + 1e-9)) ||
      plan->ending == ENDING_SOLVER_FAILED)
    test_stop("seed %u: cost %g, bound %g, search %s", seed, figures->cost, plan->lower_bound,
              ENDING_NAMES[plan->ending]);
  for (int i = 0; i < job->n_orders; i++)
    assert_true(isfinite(plan->duals[i]));
  double rounding = 0;
  for (int s = 0; s < job->n_stocks; s++)
    if (figures->stocks[s].amount < (job_on_rolls(job) ? METRE : 100))
      rounding += figures->stocks[s].cost;
  return plan->ending == ENDING_FINISHED ? figures->gap - rounding / figures->cost : 0;
}

TEST(costs_and_quantities_may_span_nine_orders_of_magnitude) {
  for (guint32 seed = 0; seed < test_cases(45); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, seed % 3, (JobSize){8, 1, 4, 60});
    for (int i = 0; i < job->n_orders; i++)
      job->orders[i].quantity = i == 0   ? MOST_PIECES
                                : i == 1 ? 1
                                         : (int64_t)magnitude(random, 0, 9);
    for (int s = 0; s < job->n_stocks; s++)
      job->stocks[s].cost = s < 2 ? (s == (int)seed % 2 ? 1e-3 : 1e6) : magnitude(random, -3, 6);
    if (job_on_rolls(job)) /* or no roll would be long enough */
      job->orders[0].length = 10 * MILLIMETRE;
    for (int i = 1; i < job->n_orders && job_on_rolls(job); i++)
      job->orders[i].length /= 250;
    double gap = gap_of_sound_plan(job, seed);
    if (gap > 0.02)
      test_stop("seed %u: a gap of %g", seed, gap);
  }
}

TEST(one_piece_takes_one_of_the_cheapest_sheets_that_hold_it) {
  for (guint32 seed = 0; seed < test_cases(40); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, seed % 3, (JobSize){1, 1, 4, 60});
    double least = INFINITY;
    for (int s = 0; s < job->n_stocks; s++) {
      job->stocks[s].cost = magnitude(random, -3, 6);
      if (job_fits(job, 0, s))
        least = MIN(least, job_stock_cost(job, s, job_pitch(job, 0)));
    }
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    assert_int_equal(plan->runs->len, 1);
    assert_close(figures->cost, least);
  }
}

TEST(thousands_of_identical_orders_cost_what_one_order_of_them_all_does) {
  const char *stocks[] = {"length,width\n2000,1000\n", "width\n2000\n"};
  for (size_t s = 0; s < G_N_ELEMENTS(stocks); s++) {
    g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
    for (guint32 i = 0; i < 3000; i++)
      g_string_append(orders, "500,250,16\n");
    g_autoptr(Plan) many = test_plan(orders->str, stocks[s], "over=0% time-limit=1");
    g_autoptr(Plan) one = test_plan("length,width,quantity\n500,250,48000\n", stocks[s], "over=0%");
    g_autoptr(Figures) apart = figures_new(many);
    g_autoptr(Figures) together = figures_new(one);
    assert_int_equal(apart->unmet_orders, 0);
    assert_close(apart->cost, together->cost);
  }
}

RUN_TESTS(cmocka_unit_test(costs_and_quantities_may_span_nine_orders_of_magnitude),
          cmocka_unit_test(one_piece_takes_one_of_the_cheapest_sheets_that_hold_it),
          cmocka_unit_test(thousands_of_identical_orders_cost_what_one_order_of_them_all_does))
