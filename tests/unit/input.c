/* Orders and stock files: what is refused, and what the job makes of sound ones. */
#include "model/plant/fit.h"
#include "model/rule_values.h"
#include "support/testing.h"

static const char SHEET[] = "id,length,width\nS,2000,1000\n";
static const char ORDER[] = "id,length,width,quantity\nA,500,400,3\n";

static char *faults_of(const char *orders, const char *stock, const char *settings) {
  g_autoptr(Reading) reading = test_reading(settings);
  if (test_read(orders, stock, settings, reading))
    test_stop("this was read without a fault:\n%s%s", orders, stock);
  return test_join(reading->faults);
}

TEST(all_faults_come_in_one_go_with_their_places) {
  g_autofree char *faults = faults_of("id,length,width,quantity,note\n"
                                      "A,0,10,1,\"two\nlines\"\n"
                                      "\n"
                                      "B,-5,ten,1\n"
                                      "A,5,5,\n",
                                      "id,length,widht\nS,100,100\n", "");
  assert_contains(faults, "orders.csv, line 2, column length: \"0\" is zero; write a size above 0");
  assert_contains(faults, "orders.csv, line 5, column length: \"-5\" is below zero");
  assert_contains(faults, "orders.csv, line 5, column width: \"ten\" is not a number");
  assert_contains(faults, "orders.csv, line 6, column quantity: the cell is empty");
  assert_contains(faults, "orders.csv, line 6, column id: \"A\" is also on line 2");
  assert_contains(faults, "stock.csv, line 1, column width: it is missing; if \"widht\" is meant");
  assert_contains(faults, "3 rows cannot be read; mend them, or add --skip-invalid");
}

#define LWQ "length,width,quantity"

TEST(each_kind_of_fault_is_named) {
  const char *cases[][4] = {
      {"", SHEET, "", "the file is empty"},
      {"id,length,width,quantity\n", SHEET, "", "only a header"},
      {"id,length,width,quantity\nA,500,5,400,3\n", SHEET, "", "more cells than the header"},
      {"id,length,width,quantity\n\"A,1,1,1\n", SHEET, "", "line 2, column 1: a quotation mark"},
      {"length,width,Width,quantity\n1,1,1,1\n", SHEET, "", "stands twice"},
      {LWQ ",min,max\n1,1,1,5,4\n", SHEET, "", "5 is above max"},
      {LWQ ",over\n1,1,1,0.1\n", SHEET, "", "fraction or a percentage"},
      {LWQ ",under\n1,1,1,120%\n", SHEET, "", "more than the whole order"},
      {LWQ ",step\n5,1,1,4\n5,1,1,\n", SHEET, "", "line 3, column step"},
      {LWQ ",step\n5,1,1,6\n", SHEET, "", "more than length"},
      {LWQ "\n0.5,0.4,9000000\n", SHEET, "", "same unit"},
      {LWQ "\n5,4,2.5\n", SHEET, "", "not a whole number"},
      {LWQ "\n121/2,4,2\n", SHEET, "", "\"121/2\" is not a number"},
      {LWQ "\n5 yards,4,2\n", SHEET, "", "\"5 yards\" is not a number"},
      {LWQ "\n5,4,2k\n", SHEET, "", "\"2k\" is not a number"},
      {LWQ ",price\n5,4,2,(3)\n", SHEET, "", "\"(3)\" is not a number"},
      {LWQ ",rotate\n5,4,2,maybe\n", SHEET, "", "write yes or no"},
      {LWQ ",due\n5,4,2,2027-02-30\n", SHEET, "", "is not a date"},
      {ORDER, "length,width,cost\n9,9,1\n9,9,\n", "", "price all stock, or none"},
      {ORDER, "length,width\n9,9\n,9\n", "", "line 3, column length"},
      {ORDER, SHEET, "machine=corrugator", "rolls have no length"},
      {ORDER, SHEET, "machine=strips", "column step: it is missing"},
      {ORDER, SHEET, "min-run=300m", "number of sheets"},
      {ORDER, "width\n2000\n", "min-run=300", "needs a unit"},
      {LWQ "\n0,4,2\n", SHEET, "skip-invalid", "every row is left out"},
      {ORDER, SHEET, "column=material=Sorte", "--column material=Sorte: no file has that header"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *faults = faults_of(cases[i][0], cases[i][1], cases[i][2]);
    assert_contains(faults, cases[i][3]);
  }
}

TEST(what_is_ambiguous_names_the_flag_that_settles_it) {
  const char *cases[][4] = {
      {LWQ "\n\"1,200\",400,3\n", SHEET, "", "\"1,200\" is ambiguous"},
      {"length;width;quantity\n1.200;400;3\n", SHEET, "", "--decimal point or --decimal comma"},
      {"length;width;quantity\n12,5;400;3\n12.5;400;3\n", SHEET, "",
       "but \"12.5\" on line 3 needs a point"},
      {"length;width;quantity\n12,5;400;3\n", SHEET, "decimal=point", "with a point for decimals"},
      {LWQ ",due\n5,4,2,01/02/2027\n", SHEET, "", "--date-order dmy or --date-order mdy"},
      {LWQ ",due\n5,4,2,13/02/2027\n5,4,2,02/13/2027\n", SHEET, "", "has the month first"},
      {"length,width,qty,pcs\n5,4,2,3\n", SHEET, "", "choose with --column quantity=\"qty\""},
      {"500,400,3\n", SHEET, "", "--columns length,width,quantity"},
      {ORDER, "2000,1000\n", "", "--stock-columns length,width,cost"},
      {"length,width,Qty (bundles)\n5,4,2\n", SHEET, "", "column quantity: it is missing"},
      {LWQ ",rotat\n5,4,2,no\n", SHEET, "", "--column rotate=\"rotat\""},
      {ORDER, "width,qty\n2000,3\n", "", "add --column available=\"qty\""},
      {"id," LWQ "\nA,5,4,1\nB,6,3,2\nTotal,6,4,3\n", SHEET, "", "this may be a totals row"},
      {LWQ "\n45.06,20.5,3\n", SHEET, "unit=in sixteenths", "\"20.5\" is not in sixteenths"},
      {LWQ "\n45.06,20,3\n", SHEET, "sixteenths", "add --unit in"},
      {"id," LWQ "\näöü,1,1,1\nA\xE4,1,1,1\n", SHEET, "", "line 3: this is not UTF-8 text"},
      {"id," LWQ "\nA\xE4,1,1,1\n", SHEET, "encoding=utf-8", "line 2: this is not utf-8 text"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *faults = faults_of(cases[i][0], cases[i][1], cases[i][2]);
    assert_contains(faults, cases[i][3]);
  }
}

TEST(what_is_doubtful_gets_a_note) {
  const char *cases[][4] = {
      {ORDER, "width\n2000\n", "kerf=2", "--kerf has no effect"},
      {ORDER, "width\n2000\n", "", "no edge trim"},
      {ORDER, SHEET, "setup-cost=50", "the stock has no cost"},
      {LWQ ",custmer,Colour\n5,4,2,Ames,red\n", SHEET, "",
       "\"custmer\" (is \"customer\" meant?), \"Colour\""},
      {ORDER, "length,width,Cost (per kg)\n900,900,2\n", "",
       "not used in planning: \"Cost (per kg)\""},
      {LWQ "\n1.2,0.8,3\n", SHEET, "", "every piece is under 1/1000 of the stock"},
      {LWQ "\n45.06,20.12,3\n", SHEET, "unit=in",
       "if they are sixteenths of an inch, add --sixteenths"},
      {"length;width;quantity\n500;400;1.000\n", SHEET, "", "read as thousands"},
      {"length (in),width,quantity\n20,10,3\n", SHEET, "", "\"10\" has no unit and is read in mm"},
      {LWQ ",due\n500,400,3,ASAP\n", SHEET, "", "line 2: the due date is no date"},
      {"id," LWQ "\nA,500,400,1\nTotal,600,300,2\n", SHEET, "",
       "\"Total\" is read like any other row"},
      {LWQ ",note\n500,400,1,\"odd\n600,300,2,1/2\"\n", SHEET, "",
       "runs on over what look like further rows"},
      {"id," LWQ "\nT\xFCr,500,400,1\n", SHEET, "", "so line 2 has \"Tür\""},
  };

  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Reading) reading = test_reading(cases[i][2]);
    g_autoptr(Job) job = test_read(cases[i][0], cases[i][1], cases[i][2], reading);
    g_autofree char *said = test_join(job ? reading->notes : reading->faults);
    assert_contains(said, cases[i][3]);
    assert_non_null(job);
  }
}

TEST(a_clean_file_gets_no_note) {
  g_autoptr(Reading) reading = test_reading("");
  g_autoptr(Job) job =
      test_read(LWQ "\n45.06,20.25,3\n", "length,width\n96,48\n", "unit=in", reading);
  assert_non_null(job);
  assert_int_equal(reading->notes->len, 0);
}

TEST(the_machine_is_told_from_the_files) {
  g_autoptr(Job) guillotine = test_job(ORDER, SHEET, "");
  g_autoptr(Job) strips = test_job(LWQ ",step\n5,1,1,4\n", SHEET, "");
  g_autoptr(Job) corrugator = test_job(ORDER, "length,width,available\n,96,1000\n", "unit=in");
  assert_int_equal(guillotine->rules.machine, MACHINE_GUILLOTINE);
  assert_int_equal(guillotine->rules.over.shares[0], 0);
  assert_int_equal(strips->rules.machine, MACHINE_STRIPS);
  assert_int_equal(corrugator->rules.machine, MACHINE_CORRUGATOR);
  assert_int_equal(corrugator->rules.over.shares[0], SHARE_WHOLE / 10);
  assert_int_equal(corrugator->stocks[0].available, 1000 * FOOT);
  assert_close(job_stock_cost(corrugator, 0, 1000 * FOOT), 8);
}

TEST(other_columns_are_kept) {
  g_autoptr(Job) job =
      test_job("Quantity, Width ,length,Colour\r\n2,4,5,\"red, dark\"\r\n1,4,5,\r\n", SHEET, "");
  assert_string_equal(job->orders[1].id, "2");
  assert_string_equal(job->orders[0].others->pdata[0], "Colour");
  assert_string_equal(job->orders[0].others->pdata[1], "red, dark");
}

TEST(invalid_rows_are_skipped_on_request_and_empty_orders_always) {
  g_autoptr(Reading) reading = test_reading("skip-invalid");
  g_autoptr(Job) job = test_read("id," LWQ "\nA,500,400,3\nB,0,400,3\nC,500,400,\nD,,,0\nE,5,4,1\n",
                                 SHEET, "", reading);
  g_autofree char *notes = test_join(reading->notes);
  assert_int_equal(job->n_orders, 2);
  assert_int_equal(job->skipped->len, 2);
  assert_contains(job->skipped->pdata[1], "order C: ");
  assert_contains(notes, "line 5: skipped, since the quantity is 0");
}

TEST(a_material_has_one_spelling) {
  g_autoptr(Job) job = test_job(LWQ ",material\n5,4,1,B 125K\n5,4,1,b125k\n5,4,1,B 150K\n",
                                "width,material\n2000,B\u00A0 125k\n", "");
  assert_int_equal(job->n_groups, 2);
  assert_string_equal(job->orders[1].material, "B 125K");
  assert_true(job_fits(job, 1, 0) && !job_fits(job, 2, 0));
}

TEST(a_tolerance_table_goes_by_quantity) {
  g_autoptr(Job) job = test_job(LWQ ",over\n5,4,500,\n5,4,501,\n5,4,5000,\n5,4,6000,\n5,4,100,1%\n",
                                SHEET, "over=20%:500,10%:5000,5% under=10:500,0");
  const int64_t limits[][2] = {{450, 600}, {501, 551}, {5000, 5500}, {6000, 6300}, {90, 101}};
  for (int i = 0; i < 5; i++) {
    assert_int_equal(job->orders[i].min, limits[i][0]);
    assert_int_equal(job->orders[i].max, limits[i][1]);
  }
  assert_string_equal(rules_text(&job->rules, option_find("over")).s, "20%:500,10%:5000,5%");
  const char *bad[] = {"20%:500", "20%:500,10%:400,5%", "20%,5%:100", "0.2:500,5%"};
  for (size_t i = 0; i < G_N_ELEMENTS(bad); i++)
    assert_non_null(tolerance_parse(bad[i], &(Tolerance){0}));
}

TEST(what_a_formula_leaves_in_place_of_zero_is_zero) {
  g_autoptr(Job) job = test_job(LWQ ",price\n5,4,2,5.5e-17\n5,4,2,0.001\n", SHEET, "");
  assert_true(job->orders[0].price == 0 && job->orders[1].price == 0.001);
}

RUN_TESTS(cmocka_unit_test(what_a_formula_leaves_in_place_of_zero_is_zero),
          cmocka_unit_test(all_faults_come_in_one_go_with_their_places),
          cmocka_unit_test(each_kind_of_fault_is_named),
          cmocka_unit_test(what_is_ambiguous_names_the_flag_that_settles_it),
          cmocka_unit_test(what_is_doubtful_gets_a_note),
          cmocka_unit_test(a_clean_file_gets_no_note),
          cmocka_unit_test(the_machine_is_told_from_the_files),
          cmocka_unit_test(other_columns_are_kept),
          cmocka_unit_test(invalid_rows_are_skipped_on_request_and_empty_orders_always),
          cmocka_unit_test(a_material_has_one_spelling),
          cmocka_unit_test(a_tolerance_table_goes_by_quantity))
