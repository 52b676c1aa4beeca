/* fit, fill and verify against brute force, on seeded random jobs. */
#include "model/check/check.h"
#include "patterns/blanks/blanks.h"
#include "patterns/cuts/verify.h"
#include "patterns/limited/fill.h"
#include "support/brute_force.h"
#include "support/random_job.h"
#include "support/testing.h"

static void expect_sound(const Job *job, const Pattern *pattern, guint32 seed) {
  char *fault = pattern ? pattern_find_fault(job, pattern) : NULL;
  if (fault)
    test_stop("seed %u: %s", seed, fault);
}

TEST(fit_finds_the_most_blanks_in_the_fewest_blocks) {
  for (guint32 seed = 0; seed < test_cases(1000); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, MACHINE_GUILLOTINE, (JobSize){1, 1, 1, 26});
    job->orders[0].rotate = true;
    job->orders[0].length = random_from(random, 1, 7) * MILLIMETRE;
    job->orders[0].width = random_from(random, 2, 5) * MILLIMETRE;
    int64_t truth = (int64_t)brute_best_value(job, &(Item){0, 1, .limit = UNLIMITED}, 0);
    int blocks = brute_fewest_blocks(job, 0);
    /* Sizes a nanometre short change no answer, and need the equivalence classes. */
    job->orders[0].length -= seed % 2 && job->orders[0].length != job->orders[0].width;
    Effort effort = effort_endless();
    g_autoptr(Fitting) fitting = blanks_fit(job, 0, &effort);
    const BlankLayout *most = &fitting->layouts[LAYOUT_MOST];
    if (!fitting->proven || most->count != truth || most->pattern->n_pieces != truth ||
        (job->rules.stages == STAGES_ANY && (int)most->blocks->len != blocks))
      test_stop("seed %u: %d blanks in %u blocks, not %d in %d", seed, (int)most->count,
                most->blocks->len, (int)truth, blocks);
    for (int kind = 0; kind < N_LAYOUTS; kind++)
      expect_sound(job, fitting->layouts[kind].pattern, seed);
    assert_true(
        fitting->layouts[LAYOUT_HYBRID].count >=
        MAX(fitting->layouts[LAYOUT_HORIZONTAL].count, fitting->layouts[LAYOUT_DIAGONAL].count));
  }
}

/* The best value of a lot within the orders' limits, or 0. */
static double best_lot(const Job *job, int stock) {
  double best = 0;
  for (uint64_t lots = brute_lots(job, stock); lots; lots &= lots - 1) {
    double value = 0;
    for (int i = 0; i < job->n_orders; i++) {
      int count = lot_count(__builtin_ctzll(lots), i);
      value += count >= job->orders[i].min && count <= job->orders[i].max
                   ? count * job->orders[i].price
                   : -1e9;
    }
    best = MAX(best, value);
  }
  return best;
}

TEST(fill_finds_and_proves_the_best_sheet_within_limits) {
  int impossible = 0;
  for (guint32 seed = 0; seed < test_cases(500); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, MACHINE_GUILLOTINE, (JobSize){3, 3, 2, 12});
    for (Order *order = job->orders; order < job->orders + job->n_orders; order++) {
      order->min = seed % 3 ? 0 : random_from(random, 0, (int)order->max);
      order->price = random_from(random, 1, 40) / (seed % 2 ? 1.0 : 7.0);
    }
    double truth = MAX(best_lot(job, 0), best_lot(job, job->n_stocks - 1));
    Effort effort = effort_endless();
    Filled filled = fill_sheet(job, &effort);
    g_autoptr(Pattern) pattern = filled.pattern;
    expect_sound(job, pattern, seed);
    if (!filled.proven || ABS(filled.value - truth) > 1e-9 ||
        (pattern && filled.upper_bound != filled.value))
      test_stop("seed %u: %g with a bound of %g, not %g", seed, filled.value, filled.upper_bound,
                truth);
    impossible += !pattern;
  }
  assert_true(impossible > 0);
}

TEST(fill_keeps_strips_to_their_rules_and_limits) {
  for (guint32 seed = 0; seed < test_cases(100); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(Job) job = random_job(random, MACHINE_STRIPS, (JobSize){4, 4, 1, 26});
    for (int i = 0; i < job->n_orders; i++)
      job->orders[i].min = 0;
    Effort effort = effort_endless();
    Filled filled = fill_sheet(job, &effort);
    g_autoptr(Pattern) pattern = filled.pattern;
    expect_sound(job, pattern, seed);
    EACH_CONTENT (content, pattern)
      assert_true(content->count <= job->orders[content->order].max);
  }
}

/* Whether the pieces in `set` can be parted, by trying a cut behind each of them. */
static bool can_part(const Piece *pieces, unsigned set, Length kerf) {
  for (unsigned rest = set; rest && (set & (set - 1)); rest &= rest - 1)
    for (int axis = 0; axis < 2; axis++) {
      Length at = pieces[__builtin_ctz(rest)].at[axis] + pieces[__builtin_ctz(rest)].size[axis];
      unsigned near = 0, far = 0;
      for (int p = 0; set >> p; p++) {
        near |= (unsigned)(pieces[p].at[axis] + pieces[p].size[axis] <= at) << p;
        far |= (unsigned)(pieces[p].at[axis] >= at + kerf) << p;
      }
      if (far & set && ((near | far) & set) == set)
        return can_part(pieces, near & set, kerf) && can_part(pieces, far & set, kerf);
    }
  return (set & (set - 1)) == 0;
}

static bool touch(const Piece *a, const Piece *b, Length gap) {
  return a->at[0] < b->at[0] + b->size[0] + gap && b->at[0] < a->at[0] + a->size[0] + gap &&
         a->at[1] < b->at[1] + b->size[1] + gap && b->at[1] < a->at[1] + a->size[1] + gap;
}

/* Scatters pieces, each an order of its own, that keep `gap` apart. */
static int scatter(GRand *random, Job *job, Piece *pieces, Length gap) {
  int n = 0;
  for (int tries = random_from(random, 3, 60); tries > 0 && n < 14; tries--) {
    Piece *piece = &pieces[n];
    *piece = (Piece){.order = n, .blanks = 1};
    for (int axis = 0; axis < 2; axis++) {
      piece->at[axis] = random_from(random, 0, 15);
      piece->size[axis] = random_from(random, 1, 9);
    }
    bool clear = true;
    for (int p = 0; p < n; p++)
      clear = clear && !touch(piece, &pieces[p], gap);
    if (clear)
      job_add_order(
          job,
          (Order){.id = g_ref_string_new("P"), .length = piece->size[0], .width = piece->size[1]});
    n += clear;
  }
  return n;
}

TEST(verify_agrees_with_trying_every_cut) {
  int kinds[VERDICT_TOO_MANY_STAGES + 1] = {0};
  for (guint32 seed = 0; seed < test_cases(4000); seed++) {
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    Rules rules = test_rules(seed % 5 ? "stages=any" : seed % 2 ? "stages=3" : "stages=3 exact");
    rules.kerf = random_from(random, 0, 2);
    g_autoptr(Job) job = job_new(&rules);
    job_add_stock(job, (Stock){.id = g_ref_string_new("S"), .length = 24, .width = 24});
    Piece pieces[14] = {{0}};
    int n = scatter(random, job, pieces, rules.kerf - (seed % 7 == 0));
    g_auto(Verdict) verdict =
        verify_pieces(pieces, n, (Length[]){0, 0}, (Length[]){24, 24}, &rules);
    const int *blocked = (const int *)(void *)verdict.blocked->data;
    kinds[verdict.kind]++;
    assert_int_equal(verdict.kind == VERDICT_YES || verdict.kind == VERDICT_TOO_MANY_STAGES,
                     can_part(pieces, (1U << n) - 1, rules.kerf));
    unsigned set = 0;
    for (guint b = 0; b < verdict.blocked->len; b++)
      set |= 1U << blocked[b];
    if (verdict.kind == VERDICT_OVERLAP || verdict.kind == VERDICT_TOO_CLOSE)
      assert_true(touch(&pieces[blocked[0]], &pieces[blocked[1]],
                        verdict.kind == VERDICT_OVERLAP ? 0 : rules.kerf));
    if (verdict.kind == VERDICT_INTERLOCKED)
      assert_false(can_part(pieces, set, rules.kerf));
    Pattern cut = {.pieces = pieces,
                   .n_pieces = n,
                   .cuts = (Cut *)(void *)verdict.cuts->data,
                   .n_cuts = (int)verdict.cuts->len};
    expect_sound(job, verdict.kind == VERDICT_YES ? &cut : NULL, seed);
  }
  for (size_t kind = 0; kind < G_N_ELEMENTS(kinds); kind++)
    assert_true(kinds[kind] > 0);
}

RUN_TESTS(cmocka_unit_test(fit_finds_the_most_blanks_in_the_fewest_blocks),
          cmocka_unit_test(fill_finds_and_proves_the_best_sheet_within_limits),
          cmocka_unit_test(fill_keeps_strips_to_their_rules_and_limits),
          cmocka_unit_test(verify_agrees_with_trying_every_cut))
