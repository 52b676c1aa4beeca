/* Numbers, lengths, rules and an order's limits. */
#include "model/rule_values.h"
#include "support/testing.h"

TEST(lengths_are_exact) {
  Length length = 0;
  assert_null(length_parse("0.015625", UNIT_IN, &length));
  assert_int_equal(length * 64, INCH);
  assert_null(length_parse("1788.501", UNIT_MM, &length));
  assert_int_equal(length, 1788501000);
  assert_string_equal(length_text(length, UNIT_MM).s, "1788.501");
  assert_string_equal(length_text(length, UNIT_CM).s, "178.8501");
  assert_null(length_parse("0.30000000000000004", UNIT_M, &length));
  assert_int_equal(length, 300 * MILLIMETRE);
  assert_null(length_parse_with_unit("1000 ft", &length));
  assert_int_equal(length, 304800 * MILLIMETRE);
}

TEST(inches_are_printed_with_fractions) {
  assert_string_equal(size_text(25 * INCH / 2, 3 * INCH / 64, UNIT_IN).s, "12 1/2 x 3/64");
  assert_string_equal(size_text(48 * INCH, INCH / 10, UNIT_IN).s, "48 x 0.1");
  for (Length length = INCH / 64; length < 3 * INCH; length += INCH / 64) {
    Length again = 0;
    assert_null(length_parse(length_text(length, UNIT_IN).s, UNIT_IN, &again));
    assert_int_equal(again, length);
  }
}

TEST(what_is_no_size_is_refused) {
  const char *texts[] = {
      "",    ".",       "-",   "1,5", "1.2.3", "12 kg",  "3/2",
      "1/0", "4' 6 cm", "1e3", "nan", "-4",    "100001", "99999999999999999999999"};
  Length length = 0;
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    assert_non_null(length_parse(texts[i], UNIT_MM, &length));
}

TEST(counts_and_amounts) {
  int64_t count = 0;
  double amount = 0;
  assert_null(number_parse_count("250.0", &count));
  assert_int_equal(count, 250);
  assert_contains(number_parse_count("2.5", &count), "whole");
  assert_contains(number_parse_count("1.000", &count), "thousands mark");
  assert_contains(number_parse_count("-1", &count), "below zero");
  assert_contains(number_parse_count("1000000001", &count), "too large");
  assert_null(number_parse_amount("1.5e-3", &amount));
  assert_close(amount, 0.0015);
  assert_non_null(number_parse_amount("inf", &amount));
  assert_non_null(number_parse_amount("0x10", &amount));
  assert_non_null(number_parse_amount("1e999", &amount));
}

TEST(a_bare_fraction_is_ambiguous) {
  Share share = 0;
  assert_null(share_parse("10", &share));
  assert_int_equal(share, SHARE_WHOLE / 10);
  assert_null(share_parse("0.1 %", &share));
  assert_int_equal(share, SHARE_WHOLE / 1000);
  assert_null(share_parse("0", &share));
  assert_contains(share_parse("0.1", &share), "% sign");
}

TEST(limits_are_worked_out_exactly) {
  g_autoptr(Job) job = test_job("length,width,quantity,over,under,min,max\n"
                                "1,1,100,15%,7%,,\n" /* as doubles, 100 x 1.15 is below 115 */
                                "1,1,7,,,,\n"
                                "1,1,10,,,20,\n"
                                "1,1,10,,,,4\n",
                                "length,width\n10,10\n", "over=10% under=10%");
  const int64_t limits[][2] = {{93, 115}, {7, 7}, {20, 20}, {4, 4}};
  for (int i = 0; i < 4; i++) {
    assert_int_equal(job->orders[i].min, limits[i][0]);
    assert_int_equal(job->orders[i].max, limits[i][1]);
  }
}

TEST(every_rule_reads_back_what_it_writes) {
  Rules rules =
      test_rules("unit=in trim=0.3333333 kerf=0.125 over=2.5% min-run=1000ft setup-cost=0.1 "
                 "stages=any exact first-cut=width max-setups=7 time-limit=0.25 rotate=no");
  Rules copy = rules_default();
  for (const Option *option = OPTIONS; option->name; option++) {
    assert_null(rules_set(&copy, option, rules_text(&rules, option).s));
    assert_string_equal(rules_text(&copy, option).s, rules_text(&rules, option).s);
  }
  assert_int_equal(copy.trim, rules.trim);
  assert_int_equal(copy.min_run.amount, 1000 * FOOT);
  assert_int_equal(copy.stages, STAGES_ANY);
  assert_true(copy.setup_cost == 0.1);
}

TEST(slips_get_a_suggestion) {
  const char *const known[] = {"kerf", "trim", "time-limit", NULL};
  assert_string_equal(words_nearest("kref", known), "kerf");
  assert_string_equal(words_nearest("time", known), "time-limit");
  assert_null(words_nearest("banana", known));
}

RUN_TESTS(cmocka_unit_test(lengths_are_exact), cmocka_unit_test(inches_are_printed_with_fractions),
          cmocka_unit_test(what_is_no_size_is_refused), cmocka_unit_test(counts_and_amounts),
          cmocka_unit_test(a_bare_fraction_is_ambiguous),
          cmocka_unit_test(limits_are_worked_out_exactly),
          cmocka_unit_test(every_rule_reads_back_what_it_writes),
          cmocka_unit_test(slips_get_a_suggestion))
