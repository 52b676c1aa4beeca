/* Plans for the most contribution, and within the machine's hours. */
#include <math.h>

#include "model/figures.h"
#include "model/settle.h"
#include "support/brute_force.h"
#include "support/random_job.h"
#include "support/testing.h"

/* Tries every count of every order. Hours count only with one stock, whose cost tells its sheets.
 */
static double brute_contribution(const Job *job) {
  double best = -INFINITY;
  for (int lot = 0; lot < 1 << 2 * job->n_orders; lot++) {
    g_autoptr(Job) fixed = job_copy(job);
    fixed->rules.objective = OBJECTIVE_COST;
    bool allowed = true;
    double income = 0;
    for (int i = 0; i < job->n_orders; i++) {
      int count = lot_count(lot, i);
      allowed = allowed && count >= job->orders[i].min && count <= job->orders[i].max;
      fixed->orders[i].quantity = fixed->orders[i].stated_min = count;
      income += count * job->orders[i].price;
    }
    job_settle(fixed);
    double cost = allowed ? brute_least_cost(fixed) : INFINITY;
    if (job->rules.max_hours == 0 || cost <= job->rules.max_hours * job->stocks[0].cost)
      best = MAX(best, income - cost);
  }
  return best;
}

TEST(tiny_jobs_earn_the_most_and_never_understate_the_bound) {
  int limited = 0;
  for (guint32 seed = 0; seed < test_cases(400); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, MACHINE_GUILLOTINE, (JobSize){3, 3, 2, 12});
    job->rules.objective = OBJECTIVE_CONTRIBUTION;
    job->rules.speed = 1;
    job->rules.max_hours = job->n_stocks == 1 ? random_from(random, 0, 2) : 0;
    for (int i = 0; i < job->n_orders; i++) {
      job->orders[i].price = random_from(random, 1, 9);
      job->orders[i].stated_min = job->rules.max_hours > 0 ? 0 : random_from(random, 0, 1);
    }
    job_settle(job);
    limited += job->rules.max_hours > 0;
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    double truth = brute_contribution(job), earned = figures->income - figures->cost;

    if (earned != truth || fabs(figures->room) > 1e-6)
      test_stop("seed %u: earns %g, bound %g, brute force %g", seed, earned, earned + figures->room,
                truth);
  }
  assert_true(limited > (int)test_cases(10));
}

TEST(priced_jobs_pass_the_checker_and_keep_their_hours) {
  int full = 0;
  for (guint32 seed = 0; seed < test_cases(108); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job =
        random_job(random, machine_of_case(seed, 90), (JobSize){7, seed % 2 ? 6 : 300, 3, 60});
    random_job_complicate(random, job);
    random_job_price(random, job);
    job->rules.time_limit = 0.1;
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    double minutes = (double)figures->sheets + length_in(figures->length, UNIT_M) +
                     figures->setups * job->rules.setup_time;
    assert_float_equal(60 * figures->hours, minutes, 1e-3);
    assert_true(job->rules.max_hours == 0 || minutes <= 60 * job->rules.max_hours + 1e-6);
    full += job->rules.max_hours > 0 && minutes > 54 * job->rules.max_hours;
  }
  assert_true(full > (int)test_cases(10));
}

/* The hours that the firm pieces alone take are enough, whatever else could be earned. */
TEST(optional_orders_never_crowd_out_firm_ones) {
  for (guint32 seed = 0; seed < test_cases(12); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, seed % 3, (JobSize){20, 300, 2, 60});
    random_job_price(random, job);
    job->rules.objective = OBJECTIVE_CONTRIBUTION;
    job->rules.time_limit = 0.1;
    job->rules.setup_time = 10;
    job->rules.max_hours = 0;
    job->rules.partial = false;
    g_autoptr(Job) firm = job_copy(job);
    for (int i = 0; i < job->n_orders; i++)
      firm->orders[i].stated_max = firm->orders[i].min;
    job_settle(firm);
    g_autoptr(Plan) least = test_solve(firm);
    g_autoptr(Figures) needed = figures_new(least);
    job->rules.max_hours = 1.5 * needed->hours + 0.2;
    job_settle(job);
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    assert_true(figures->unmet_orders == 0 && figures->hours <= job->rules.max_hours * (1 + 1e-9));
  }
}

/* Likewise the stock that they take, with a margin, however well the other pieces pay. */
TEST(optional_orders_never_take_the_stock_of_firm_ones) {
  for (guint32 seed = 0; seed < test_cases(45); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Machine machine = seed % 3 ? MACHINE_CORRUGATOR : MACHINE_GUILLOTINE;
    g_autoptr(Job) job = random_job(random, machine, (JobSize){5, 9, 1, 60});
    job->rules.objective = OBJECTIVE_CONTRIBUTION;
    job->rules.time_limit = job_on_rolls(job) ? 250 : 0.05;
    int64_t alone = 0;
    for (int i = 0; i < job->n_orders; i++) {
      Order *order = &job->orders[i];
      order->price = job_stock_cost(job, 0, job_pitch(job, i)) * (i == 0 ? 30 : 0.1);
      order->stated_max = i == 0 ? 100000 : order->quantity;
      alone += order->quantity * job_pitch(job, i);
    }
    job->stocks[0].available = 3 * alone + 20 * job_pitch(job, 0);
    job_settle(job);
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    if (plan->ending == ENDING_FINISHED &&
        figures->stocks[0].amount < job->stocks[0].available - alone)
      test_stop("seed %u leaves stock that would pay", seed);
  }
}

RUN_TESTS(cmocka_unit_test(optional_orders_never_take_the_stock_of_firm_ones),
          cmocka_unit_test(optional_orders_never_crowd_out_firm_ones),
          cmocka_unit_test(tiny_jobs_earn_the_most_and_never_understate_the_bound),
          cmocka_unit_test(priced_jobs_pass_the_checker_and_keep_their_hours))
