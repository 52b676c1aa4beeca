/* A shear's limits, fixed knives, defects and coil, on seeded random jobs. */
#include "model/plant/shear.h"
#include "model/check/check.h"
#include "model/figures.h"
#include "model/plant/coils.h"
#include "model/plant/fit.h"
#include "support/random_job.h"
#include "support/testing.h"

/* Apart from the checker: no cut is too long, and no piece shares a point with a defect. */
static void look_at(const Plan *plan) {
  const Job *job = plan->job;
  for (guint r = 0; r < plan->runs->len; r++) {
    const Pattern *pattern = runs_at(plan->runs, r)->pattern;
    int n = 0;
    const Defect *defects = stock_defects(&job->stocks[pattern->stock], &n);
    for (int c = 0; c < pattern->n_cuts && job->rules.blade > 0; c++)
      assert_true(pattern->cuts[c].to - pattern->cuts[c].from <= job->rules.blade);
    for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++)
      for (int d = 0; d < n; d++) {
        Length shared[2];
        for (int axis = 0; axis < 2; axis++)
          shared[axis] = MIN(piece->at[axis] + piece->size[axis],
                             defects[d].at[axis] + defects[d].size[axis]) -
                         MAX(piece->at[axis], defects[d].at[axis]);
        assert_true(shared[0] <= 0 || shared[1] <= 0);
      }
  }
}

TEST(every_order_that_the_shear_can_take_is_made) {
  int made = 0;
  for (guint32 seed = 0; seed < test_cases(120); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job =
        random_job(random, seed % 3 ? MACHINE_GUILLOTINE : MACHINE_STRIPS, (JobSize){6, 40, 2, 60});
    random_job_limit_shear(random, job);
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    look_at(plan);
    for (int i = 0; i < job->n_orders; i++) {
      if ((figures->orders[i].missing == 0) != job_fits_any(job, i))
        test_stop("seed %u: order %d lacks %ld", seed, i, (long)figures->orders[i].missing);
      made += figures->orders[i].missing == 0;
    }
  }
  assert_true(made > (int)test_cases(200));
}

TEST(no_piece_lies_on_a_defect) {
  int used = 0;
  for (guint32 seed = 0; seed < test_cases(60); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job =
        random_job(random, seed % 3 ? MACHINE_GUILLOTINE : MACHINE_STRIPS, (JobSize){6, 40, 2, 60});
    random_job_complicate(random, job);
    random_stock_spoil(random, &job->stocks[0]);
    job->rules.partial = true;
    job->rules.time_limit = 0.05;
    job->rules.setup_cost = seed % 4 == 0;
    if (seed % 2)
      random_job_limit_shear(random, job);
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    look_at(plan);
    used += figures->stocks[0].amount > 0;
  }
  assert_true(used > (int)test_cases(25));
}

TEST(coil_is_cut_off_closely_and_never_overdrawn) {

  for (guint32 seed = 0; seed < test_cases(40); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job =
        random_job(random, seed % 3 ? MACHINE_GUILLOTINE : MACHINE_STRIPS, (JobSize){9, 12, 1, 60});
    Length on_hand = seed % 2 ? UNLIMITED : random_from(random, 100, 900) * MILLIMETRE, drawn = 0;
    job->rules.max_length = job->stocks[0].length;
    job->stocks[0].length = 0;
    job->stocks[0].available = on_hand;
    job->rules.partial = true;
    job->rules.time_limit = 0.05;
    if (seed % 4 > 1)
      random_job_limit_shear(random, job);
    coils_make_whole(job, NULL);
    g_autoptr(Plan) plan = test_solve(job);
    EACH_RUN (run, plan->runs) {
      Length length = pattern_length(plan->job, run->pattern), reach = 0;
      for (const Piece *piece = run->pattern->pieces;
           piece < run->pattern->pieces + run->pattern->n_pieces; piece++)
        reach = MAX(reach, piece->at[AXIS_X] + piece->size[AXIS_X]);
      drawn += run->amount * length;
      if (!job_is_sheared(job) && length != reach + job->rules.trim)
        test_stop("seed %u: a sheet goes on beyond its pieces", seed);
    }
    assert_true(drawn <= on_hand);
  }
}

RUN_TESTS(cmocka_unit_test(every_order_that_the_shear_can_take_is_made),
          cmocka_unit_test(no_piece_lies_on_a_defect),
          cmocka_unit_test(coil_is_cut_off_closely_and_never_overdrawn))
