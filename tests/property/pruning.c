/* The pruning engine under seeded random steps. */
#include "lp/prune/pruning.h"
#include "lp/problem/score.h"
#include "model/settle.h"
#include "reports/plan/plan_json.h"
#include "support/random_job.h"
#include "support/testing.h"

static int any_run(GRand *random, const Runs *runs) {
  return runs->len > 0 ? runs_at(runs, (guint)random_from(random, 0, (int)runs->len - 1))->id : 1;
}

static bool take_step(GRand *random, Pruning *pruning) {
  const Plan *plan = pruning_plan(pruning);
  int order = random_from(random, 0, plan->job->n_orders - 1), run = any_run(random, plan->runs);
  g_autoptr(Runs) unused = pruning_suggest(pruning, g_rand_boolean(random) ? order : -1);
  switch (random_from(random, 0, 11)) {
  case 10:
  case 11:
    return pruning_replace(pruning, run, NULL);
  case 0:
    return pruning_lock(pruning, run, !pruning_is_locked(pruning, run), NULL);
  case 1:
    return pruning_set_tolerance(pruning,
                                 (ToleranceChange){order, g_rand_boolean(random),
                                                   random_from(random, 0, 3) * SHARE_WHOLE / 10},
                                 NULL);
  case 2:
    return pruning_add(pruning, any_run(random, unused), NULL);
  case 3:
    pruning_auto(pruning, &(Control){.started = g_get_monotonic_time()});
    return true;
  case 4:
  case 5:
    return pruning_add(pruning, 0, NULL);
  default:
    return pruning_drop(pruning, g_rand_boolean(random) ? run : 0, NULL);
  }
}

static void check_against(const Pruning *pruning, const Plan *before, const Runs *locked) {
  const Plan *plan = pruning_plan(pruning);
  g_autoptr(GError) error = NULL;
  g_autoptr(Plan) result = pruning_result(pruning, &error);
  g_autoptr(Figures) figures = figures_new(plan);
  if (error && error->code != ERROR_UNMET)
    test_stop("%s", error->message);
  assert_int_equal(result != NULL,
                   figures->unmet_orders == 0 || (result && plan->job->rules.partial));
  for (guint r = 0; r < locked->len; r++) {
    const Run *run = runs_find(plan->runs, runs_at(locked, r)->id);
    assert_true(run && run->amount == runs_at(locked, r)->amount);
  }
  for (guint r = 0; r < before->runs->len; r++) {
    const Run *run = runs_find(plan->runs, runs_at(before->runs, r)->id);
    assert_true(!run || pattern_alike(run->pattern, runs_at(before->runs, r)->pattern));
  }
}

static void expect_plan(const Pruning *pruning, const json_t *wanted) {
  g_autoptr(json_t) json = plan_json(pruning_plan(pruning));
  assert_true(json_equal(json, wanted));
}

typedef enum { PLAIN, PRICED, SHEARED } Extras;

static Pruning *random_pruning(GRand *random, Machine machine, Extras extras) {
  g_autoptr(Job) job = random_job(random, machine, (JobSize){7, 300, 3, 60});
  random_job_complicate(random, job);
  if (extras == PRICED)
    random_job_price(random, job);
  if (extras == SHEARED)
    random_job_limit_shear(random, job);
  job->rules.time_limit = 0.05;
  job->rules.allow_scrap = random_from(random, 0, 4) == 0;
  Plan *plan = test_solve(job);
  job->rules.min_run.amount = random_from(random, 0, 1) * (job_on_rolls(job) ? 20 * METRE : 4);
  job->rules.min_run.is_length = job_on_rolls(job);
  return pruning_new(plan);
}

TEST(every_whole_state_passes_the_checker_and_undo_is_exact) {
  for (guint32 seed = 0; seed < test_cases(54); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Pruning) pruning = random_pruning(random, machine_of_case(seed, 45), seed / 3 % 3);
    for (int step = 0; step < 10; step++) {
      const Plan *before = pruning_plan(pruning);
      g_autoptr(json_t) old = plan_json(before);
      g_autoptr(Runs) locked = runs_new();
      for (const Run *run = runs_at(before->runs, 0);
           run < runs_at(before->runs, before->runs->len); run++)
        if (pruning_is_locked(pruning, run->id))
          runs_append(locked, run->pattern, run->amount, run->id);
      bool taken = take_step(random, pruning);
      check_against(pruning, before, locked);
      if (!taken || pruning_plan(pruning) == before) {
        expect_plan(pruning, old);
        continue;
      }
      g_autoptr(json_t) now = plan_json(pruning_plan(pruning));
      assert_true(pruning_undo(pruning, NULL));
      expect_plan(pruning, old);
      assert_true(pruning_redo(pruning, NULL));
      expect_plan(pruning, now);
    }
  }
}

TEST(advice_comes_true) {
  int moves = 0, relaxations = 0;
  for (guint32 seed = 0; seed < test_cases(36); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Pruning) pruning = random_pruning(random, machine_of_case(seed, 30), PLAIN);
    const Advice *advice = pruning_advise(pruning);
    for (int adding = 0; adding < 2; adding++) {
      const Move *move = adding ? &advice->add : &advice->drop;
      if (!move->pattern)
        continue;
      assert_true((adding ? pruning_add : pruning_drop)(pruning, move->pattern, NULL));
      g_autoptr(json_t) promised = plan_json(move->after);
      g_autoptr(json_t) got = plan_json(pruning_plan(pruning));
      assert_true(json_equal(json_object_get(promised, "totals"), json_object_get(got, "totals")));
      assert_true(pruning_is_whole(pruning) && pruning_undo(pruning, NULL));
      moves++;
    }
    if (advice->relaxations->len == 0)
      continue;
    const Relaxation *relaxation = &g_array_index(advice->relaxations, Relaxation, 0);
    for (int e = 0; e < relaxation->n_changes; e++)
      assert_true(pruning_set_tolerance(pruning, relaxation->changes[e], NULL));
    assert_true(pruning_drop(pruning, relaxation->run, NULL) && pruning_is_whole(pruning));
    relaxations++;
  }
  assert_true(moves > (int)test_cases(8) && relaxations > (int)test_cases(3));
}

static void expect_totals(const Plan *plan, const Plan *wanted) {
  g_autoptr(json_t) got = plan_json(plan);
  g_autoptr(json_t) promised = plan_json(wanted);
  assert_true(json_equal(json_object_get(promised, "totals"), json_object_get(got, "totals")));
}

TEST(a_run_goes_at_its_price_even_if_it_is_an_order_s_only_one) {
  int runs = 0, replaced = 0, sole = 0;
  for (guint32 seed = 0; seed < MAX(6, test_cases(18)); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Pruning) pruning = random_pruning(random, seed % 3, seed / 3 % 3);
    const Plan *before = pruning_plan(pruning);
    g_autoptr(Runs) none = runs_new();
    for (guint r = 0; r < MIN(3, before->runs->len); r++, runs++) {
      int id = runs_at(before->runs, r)->id;
      bool alone = pruning_sole_order(pruning, id) >= 0;
      g_autoptr(Plan) priced = pruning_try_replace(pruning, id, NULL);
      assert_int_equal(pruning_replace(pruning, id, NULL), priced != NULL);
      if (!priced)
        continue;
      expect_totals(pruning_plan(pruning), priced);
      check_against(pruning, before, none);
      assert_true(pruning_is_whole(pruning) && !runs_find(pruning_plan(pruning)->runs, id));
      assert_true(pruning_undo(pruning, NULL));
      replaced++;
      sole += alone;
    }
  }
  assert_true(3 * replaced > 2 * runs && sole > 0);
}

TEST(a_run_of_the_planner_s_own_stands_as_it_was_given) {
  int tried = 0, taken = 0;
  for (guint32 seed = 0; seed < MAX(6, test_cases(30)); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Pruning) pruning = random_pruning(random, machine_of_case(seed, 24), seed / 3 % 3);
    const Plan *before = pruning_plan(pruning);
    const Run *old = runs_find(before->runs, any_run(random, before->runs));
    g_autoptr(GArray) contents = g_array_new(FALSE, FALSE, sizeof(Content));
    if (old)
      g_array_append_val(contents, ((Content){old->pattern->contents[0].order, 1}));
    g_autoptr(Pattern) own =
        old ? pruning_lay_out(pruning, old->pattern->stock, contents, NULL) : NULL;
    for (int fresh = 0; old && fresh <= (own != NULL); fresh++, tried++) {
      int64_t amount = fresh ? 0 : MAX(old->amount / 2, pattern_step(before->job, old->pattern));
      int id =
          pruning_impose(pruning, fresh ? own : old->pattern, amount, fresh ? 0 : old->id, NULL);
      if (id == 0) {
        assert_ptr_equal(pruning_plan(pruning), before);
        continue;
      }
      const Run *run = runs_find(pruning_plan(pruning)->runs, id);
      assert_true(pruning_is_whole(pruning) && pruning_is_locked(pruning, id));
      assert_true(fresh ? pattern_gives_alike(run->pattern, own)
                        : run->amount == amount && id == old->id);
      g_autoptr(Runs) none = runs_new();
      check_against(pruning, before, none);
      assert_true(pruning_undo(pruning, NULL));
      taken++;
    }
  }
  assert_true(3 * taken > 2 * tried);
}

TEST(no_step_is_cheaper_than_the_advice_on_the_frontier_that_is_known) {
  int compared = 0;
  for (guint32 seed = 0; seed < MAX(6, test_cases(18)); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, seed % 3, (JobSize){7, 300, 3, 60});
    job->rules.time_limit = 0.05;
    g_autoptr(Pruning) pruning = pruning_new(test_solve(job));
    const GPtrArray *frontier = pruning_frontier(pruning, &(Control){.no_clock = true});
    const Advice *advice = pruning_advise(pruning);
    const Plan *after = advice->drop.pattern ? advice->drop.after : advice->add.after;
    for (guint p = 0; p < frontier->len; p++) {
      const Plan *other = frontier->pdata[p];
      if (other->runs->len >= pruning_plan(pruning)->runs->len)
        continue;
      assert_non_null(after);
      g_autoptr(Problem) problem = problem_new(other->job);
      assert_true(score_of(problem, &(Terms){0}, after->runs).cost <=
                  1.0002 * score_of(problem, &(Terms){0}, other->runs).cost);
      compared++;
    }
  }
  assert_true(compared > 0);
}

TEST(a_wider_tolerance_lowers_the_bound_enough_and_not_much_more) {
  for (guint32 seed = 0; seed < test_cases(30); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, seed % 3, (JobSize){5, 3000, 2, 60});
    job->rules.time_limit = 0.05;
    g_autoptr(Pruning) pruning = pruning_new(test_solve(job));
    bool slight = seed % 2;
    assert_true(pruning_set_tolerance(
        pruning, (ToleranceChange){0, false, SHARE_WHOLE / (slight ? 100 : 2)}, NULL));
    const Plan *changed = pruning_plan(pruning);
    g_autoptr(Job) least = job_copy(changed->job);
    least->orders[0].stated_max = least->orders[0].min;
    job_settle(least);
    g_autoptr(Plan) plan = test_solve(least);
    g_autoptr(Figures) figures = figures_new(plan);
    if (changed->lower_bound > figures->cost * (1 + 1e-9) ||
        (slight && changed->lower_bound < 0.96 * pruning_start(pruning)->lower_bound))
      test_stop("seed %u: the bound went from %g to %g, and a plan costs %g", seed,
                pruning_start(pruning)->lower_bound, changed->lower_bound, figures->cost);
  }
}

RUN_TESTS(cmocka_unit_test(a_wider_tolerance_lowers_the_bound_enough_and_not_much_more),
          cmocka_unit_test(every_whole_state_passes_the_checker_and_undo_is_exact),
          cmocka_unit_test(advice_comes_true),
          cmocka_unit_test(a_run_goes_at_its_price_even_if_it_is_an_order_s_only_one),
          cmocka_unit_test(a_run_of_the_planner_s_own_stands_as_it_was_given),
          cmocka_unit_test(no_step_is_cheaper_than_the_advice_on_the_frontier_that_is_known))
