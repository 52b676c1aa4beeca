/* Whatever a job can cut under a stricter rule, it can cut under a looser one; and a plan can be
 * cut from just the stock that it uses. Work is counted and the clock is off. */
#include "lp/solve.h"
#include "model/figures.h"
#include "model/settle.h"
#include "support/random_job.h"
#include "support/testing.h"

typedef enum { ON_SHEETS, ON_COIL, ON_ROLLS, N_KINDS } Kind;

/* Each is a stricter rule and a looser. */
static const char *const SHEET_RULES[][2] = {{"stages=2", "stages=3"},
                                             {"stages=3", "stages=any"},
                                             {"exact", ""},
                                             {"rotate=no", ""},
                                             {"first-cut=length", ""},
                                             {"kerf=4", "kerf=1"},
                                             {"trim=15", "trim=4"},
                                             {"back-gauge=900", "back-gauge=1200"},
                                             {"blade=1500", "blade=2000"},
                                             {"min-strip=250", "min-strip=100"},
                                             {"max-setups=6", "max-setups=8"}};
static const char *const ROLL_RULES[][2] = {
    {"knives=1", "knives=2"}, {"knives=2", "knives=3"},         {"max-outs=3", "max-outs=7"},
    {"over=2%", "over=8%"},   {"max-widths=1", "max-widths=2"}, {"max-trim=35%", "max-trim=50%"},
    {"trim=25", "trim=5"},    {"max-setups=6", "max-setups=8"}};

static Job *job_under(guint32 seed, const char *rule, Length longest) {
  g_autoptr(GRand) random = g_rand_new_with_seed(seed);
  Kind kind = seed % N_KINDS;
  g_autoptr(GString) orders = g_string_new("length,width,quantity\n");
  int lots = g_rand_boolean(random) ? 2 : 25;
  for (int n = random_from(random, 3, 7); n > 0; n--) {
    int length = 10 * random_from(random, 25, 140), width = 10 * random_from(random, 20, 90);
    g_string_append_printf(orders, "%d,%d,%d\n", length, width,
                           random_from(random, 1, lots) * (kind == ON_ROLLS ? 60 : 1));
  }
  const char *const stocks[] = {"length,width,cost\n2400,1200,3\n3000,1500,4.6\n",
                                "width,cost\n1200,1\n", "width,cost\n1900,1\n2300,1\n"};
  g_autofree char *settings = g_strdup_printf(
      "%s %s %s", kind == ON_COIL ? text_of("max-length=%d", (int)(longest / MILLIMETRE)).s : "",
      seed % 4 ? "" : "setup-cost=1.5", rule);
  Job *job = test_job(orders->str, stocks[kind], settings);
  job->rules.time_limit = 0.5;
  job->rules.threads = 2;
  return job;
}

static Plan *plan_of(Job *job, guint32 seed) {
  g_autoptr(GError) error = NULL;
  Plan *plan = solve(job, NULL, &(Control){.started = g_get_monotonic_time(), .no_clock = true},
                     NULL, &error);
  if (!plan && error->code != ERROR_UNMET)
    test_stop("seed %u: %s", seed, error->message);
  return plan;
}

/* Returns whether the looser job's plan is notably the dearer. */
static bool hold_against(Job *looser, const Plan *known, guint32 seed) {
  g_autoptr(Plan) plan = plan_of(looser, seed);
  if (!plan)
    test_stop("seed %u: the job is refused, though it can be cut", seed);
  g_autoptr(Figures) found = figures_new(plan);
  g_autoptr(Figures) figures = figures_new(known);
  if (found->lower_bound > figures->cost * (1 + 1e-6))
    test_stop("seed %u: the bound is %.9g, and a plan costs %.9g", seed, found->lower_bound,
              figures->cost);
  bool dearer = found->cost > 1.005 * figures->cost;
  if (dearer)
    print_message("seed %u: %.9g against %.9g\n", seed, found->cost, figures->cost);
  return dearer;
}

/* The search is no proof, so that many plans may be the dearer; a part of one counts as one. */
static guint32 one_in_a_hundred(guint32 cases) { return (cases + 99) / 100; }

TEST(a_looser_rule_is_never_refused_or_bounded_above_and_seldom_dearer) {
  guint32 dearer = 0, compared = 0;
  for (guint32 seed = 0; seed < test_cases(45); seed++) {
    const char *const *rules =
        seed % N_KINDS == ON_ROLLS
            ? ROLL_RULES[seed / N_KINDS % G_N_ELEMENTS(ROLL_RULES)]
            : SHEET_RULES[(seed / N_KINDS + seed % N_KINDS) % G_N_ELEMENTS(SHEET_RULES)];
    g_autoptr(Job) stricter = job_under(seed, rules[0], (seed % 2 ? 2000 : 3000) * MILLIMETRE);
    g_autoptr(Job) looser = job_under(seed, rules[1], 3000 * MILLIMETRE);
    g_autoptr(Plan) known = plan_of(stricter, seed);
    compared += known != NULL;
    dearer += known && hold_against(looser, known, seed);
  }
  assert_true(compared >= test_cases(40) && dearer <= one_in_a_hundred(compared));
}

TEST(the_stock_that_a_plan_uses_is_enough) {
  guint32 dearer = 0;
  for (guint32 seed = 0; seed < test_cases(24); seed++) {
    g_autoptr(Job) job = job_under(seed, "", 3000 * MILLIMETRE);
    g_autoptr(Plan) known = plan_of(job, seed);
    g_autoptr(Job) tight = job_copy(job);
    for (int s = 0; s < tight->n_stocks; s++)
      *(tight->stocks[s].coil ? &tight->stocks[s].coil_available : &tight->stocks[s].available) = 0;
    EACH_RUN (run, known->runs)
      if (tight->stocks[0].coil)
        tight->stocks[0].coil_available += run->amount * pattern_length(known->job, run->pattern);
      else
        tight->stocks[run->pattern->stock].available += run->amount;
    dearer += hold_against(tight, known, seed);
  }
  assert_true(dearer <= one_in_a_hundred(test_cases(24)));
}

RUN_TESTS(cmocka_unit_test(a_looser_rule_is_never_refused_or_bounded_above_and_seldom_dearer),
          cmocka_unit_test(the_stock_that_a_plan_uses_is_enough))
