/* Planning again from an earlier plan, and gathering remnants, on seeded random jobs. */
#include "lp/replan.h"
#include "model/answers/comparison.h"
#include "model/check/check.h"
#include "model/settle.h"
#include "support/random_job.h"
#include "support/testing.h"

static Plan *again(Job *job, const Plan *earlier, GError **error) {
  g_autoptr(Messages) notes = messages_new();
  Plan *plan = replan(job, earlier, &(Control){.started = g_get_monotonic_time()}, notes, error);
  if (plan && !plan_check(plan, error))
    test_stop("%s", (*error)->message);
  return plan;
}

TEST(a_rush_order_keeps_the_locked_run_and_most_others) {
  int runs = 0, kept = 0;
  for (guint32 seed = 0; seed < test_cases(45); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, machine_of_case(seed, 36), (JobSize){9, 200, 2, 60});
    random_job_complicate(random, job);
    job->rules.time_limit = 0.15;
    if (job->n_orders == 1)
      continue;
    g_autoptr(Job) before = job_subset(job, NULL, job->n_orders - 1, NULL, job->n_stocks);
    g_autoptr(Plan) earlier = test_solve(before);
    Run *locked =
        runs_at(earlier->runs, (guint)random_from(random, 0, (int)earlier->runs->len - 1));
    locked->locked = true;
    g_autoptr(GError) error = NULL;
    g_autoptr(Plan) plan = again(job, earlier, &error);
    if (!plan)
      test_stop("seed %u: %s", seed, error->message);
    const Run *same = runs_find(plan->runs, locked->id);
    if (!same || !same->locked || same->amount != locked->amount ||
        !pattern_alike(same->pattern, locked->pattern))
      test_stop("seed %u: the locked run has changed", seed);
    g_autoptr(Comparison) comparison = comparison_new(earlier, plan);
    runs += (int)earlier->runs->len;
    kept += comparison->same_runs;
  }
  assert_true(2 * kept > runs);
}

TEST(a_locked_run_that_no_longer_suits_is_refused) {
  static const char SHEET[] = "id,length,width\nS,100,100\n";
  g_autoptr(Plan) earlier = test_plan("id,length,width,quantity\nA,50,50,8\n", SHEET, "");
  const char *cases[][2] = {
      {"id,length,width,quantity\nA,50,50,7\n", "would pass an order's maximum"},
      {"id,length,width,quantity\nA,50,40,8\n", "has the wrong size"},
      {"id,length,width,quantity\nB,50,50,8\n", "order A is not to be planned"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Job) job = test_job(cases[i][0], SHEET, "");
    g_autoptr(GError) error = NULL;
    runs_at(earlier->runs, 0)->locked = false;
    g_autoptr(Plan) plan = again(job, earlier, &error);
    assert_non_null(plan);
    runs_at(earlier->runs, 0)->locked = true;
    assert_null(again(job, earlier, &error));
    assert_contains(error->message, cases[i][1]);
  }
}

static bool overlaps(const Offcut *offcut, const Piece *piece, Length kerf) {
  for (int axis = 0; axis < 2; axis++)
    if (offcut->at[axis] >= piece->at[axis] + piece->size[axis] + kerf ||
        piece->at[axis] >= offcut->at[axis] + offcut->size[axis] + kerf)
      return false;
  return true;
}

TEST(remnants_cost_nothing_and_lie_clear_of_the_pieces) {
  int remnants = 0;
  for (guint32 seed = 0; seed < test_cases(40); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job =
        random_job(random, seed % 4 ? MACHINE_GUILLOTINE : MACHINE_STRIPS, (JobSize){3, 6, 1, 30});
    g_autoptr(Plan) plain = test_solve(job);
    g_autoptr(Figures) before = figures_new(plain);
    job->rules.min_remnant[0] = job->rules.min_remnant[1] = 4 * MILLIMETRE;
    g_autoptr(Plan) plan = test_solve(job);
    g_autoptr(Figures) figures = figures_new(plan);
    assert_true(figures->cost <= before->cost);
    assert_true(figures->yield + figures->remnant <= 1 + 1e-12);
    for (guint r = 0; r < figures->remnants->len; r++, remnants++) {
      const Remnant *remnant = &g_array_index(figures->remnants, Remnant, r);
      const Pattern *pattern = runs_at(plan->runs, remnant->run)->pattern;
      assert_true(MIN(remnant->offcut.size[0], remnant->offcut.size[1]) >= 4 * MILLIMETRE);
      for (int p = 0; p < pattern->n_pieces; p++)
        assert_false(overlaps(&remnant->offcut, &pattern->pieces[p], job->rules.kerf));
    }
  }
  assert_true(remnants >= (int)test_cases(20));
}

/* Three sheets of three would be one run, and leave three small offcuts. */
TEST(waste_is_gathered_on_one_sheet_unless_setups_cost) {
  static const char ORDERS[] = "length,width,quantity\n250,500,9\n",
                    SHEET[] = "length,width,cost\n1000,500,9\n";
  g_autoptr(Plan) gathered = test_plan(ORDERS, SHEET, "min-remnant=200x200");
  g_autoptr(Plan) thrifty = test_plan(ORDERS, SHEET, "min-remnant=200x200 setup-cost=1");
  g_autoptr(Figures) figures = figures_new(gathered);
  assert_int_equal(figures->remnants->len, 1);
  assert_int_equal(g_array_index(figures->remnants, Remnant, 0).offcut.size[AXIS_X],
                   750 * MILLIMETRE);
  assert_int_equal(thrifty->runs->len, 1);
}

RUN_TESTS(cmocka_unit_test(a_rush_order_keeps_the_locked_run_and_most_others),
          cmocka_unit_test(a_locked_run_that_no_longer_suits_is_refused),
          cmocka_unit_test(remnants_cost_nothing_and_lie_clear_of_the_pieces),
          cmocka_unit_test(waste_is_gathered_on_one_sheet_unless_setups_cost))
