/* Orders and stock files. */
#include "support/testing.h"

static const char SHEET[] = "id,length,width\nS,2000,1000\n";
static const char ORDER[] = "id,length,width,quantity\nA,500,400,3\n";

static char *faults_of(const char *orders, const char *stock, const char *settings) {
  g_autoptr(Messages) faults = messages_new();
  g_autoptr(Messages) notes = messages_new();
  assert_null(test_read(orders, stock, settings, (Remarks){faults, notes}));
  return test_join(faults);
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
}

TEST(each_kind_of_fault_is_named) {
  const char *cases[][4] = {
      {"", SHEET, "", "the file is empty"},
      {"id,length,width,quantity\n", SHEET, "", "only a header"},
      {"id;length;width;quantity\nA;1;1;1\n", SHEET, "", "not separated by commas"},
      {"id,length,width,quantity\nA,500,5,400,3\n", SHEET, "", "more cells than the header"},
      {"id,length,width,quantity\nA\xE4,1,1,1\n", SHEET, "", "line 2: this is not UTF-8"},
      {"id,length,width,quantity\n\"A,1,1,1\n", SHEET, "", "line 2, column 1: a quotation mark"},
      {"length,width,Width,quantity\n1,1,1,1\n", SHEET, "", "stands twice"},
      {"length,width,quantity,min,max\n1,1,1,5,4\n", SHEET, "", "5 is above max"},
      {"length,width,quantity,over\n1,1,1,0.1\n", SHEET, "", "fraction or a percentage"},
      {"length,width,quantity,under\n1,1,1,120%\n", SHEET, "", "more than the whole order"},
      {"length,width,quantity,step\n5,1,1,4\n5,1,1,\n", SHEET, "", "line 3, column step"},
      {"length,width,quantity,step\n5,1,1,6\n", SHEET, "", "more than length"},
      {"length,width,quantity\n0.5,0.4,9000000\n", SHEET, "", "same unit"},
      {"id,length,width,quantity\nA,5,4,1\nB,6,3,2\nTotal,11,7,3\n", SHEET, "",
       "line 4, column id: this looks like a totals row"},
      {ORDER, "id,length,width\nS,9,9\nT,8,8\nTotal,17,17\n", "", "stock.csv, line 4, column id"},
      {ORDER, "length,width,cost\n9,9,1\n9,9,\n", "", "price all stock, or none"},
      {ORDER, "length,width\n9,9\n,9\n", "", "line 3, column length"},
      {ORDER, SHEET, "machine=corrugator", "rolls have no length"},
      {ORDER, SHEET, "machine=strips", "column step: it is missing"},
      {ORDER, SHEET, "min-run=300m", "number of sheets"},
      {ORDER, "width\n2000\n", "min-run=300", "needs a unit"},
  };
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *faults = faults_of(cases[i][0], cases[i][1], cases[i][2]);
    assert_contains(faults, cases[i][3]);
  }
}

TEST(the_machine_is_told_from_the_files) {
  g_autoptr(Job) guillotine = test_job(ORDER, SHEET, "");
  g_autoptr(Job) strips = test_job("length,width,quantity,step\n5,1,1,4\n", SHEET, "");
  g_autoptr(Job) corrugator = test_job(ORDER, "length,width,available\n,96,1000\n", "unit=in");
  assert_int_equal(guillotine->rules.machine, MACHINE_GUILLOTINE);
  assert_int_equal(guillotine->rules.over, 0);
  assert_int_equal(strips->rules.machine, MACHINE_STRIPS);
  assert_int_equal(corrugator->rules.machine, MACHINE_CORRUGATOR);
  assert_int_equal(corrugator->rules.over, SHARE_WHOLE / 10);
  assert_int_equal(corrugator->stocks[0].available, 1000 * FOOT);
  assert_close(job_stock_cost(corrugator, 0, 1000 * FOOT), 8);
}

TEST(other_columns_are_kept_and_named_once) {
  g_autoptr(Messages) faults = messages_new();
  g_autoptr(Messages) notes = messages_new();
  g_autoptr(Job) job = test_read(
      "\xEF\xBB\xBFQuantity, Width ,length,rotat,Colour\r\n2,4,5,no,\"red, dark\"\r\n1,4,5,,\r\n",
      SHEET, "", (Remarks){faults, notes});
  assert_string_equal(job->orders[1].id, "2");
  assert_int_equal(job->orders[0].width, 4 * MILLIMETRE);
  assert_string_equal(job->orders[0].others->pdata[3], "red, dark");
  assert_int_equal(notes->len, 1);
  assert_contains(notes->pdata[0], "\"rotat\" (is \"rotate\" meant?), \"Colour\"");
}

TEST(doubtful_rules_get_a_note) {
  g_autoptr(Messages) faults = messages_new();
  g_autoptr(Messages) notes = messages_new();
  g_autoptr(Job) job =
      test_read(ORDER, "width\n2000\n", "kerf=2 setup-cost=50", (Remarks){faults, notes});
  g_autofree char *all = test_join(notes);
  assert_non_null(job);
  assert_contains(all, "--kerf has no effect");
  assert_contains(all, "no edge trim");
  assert_contains(all, "the stock has no cost");
}

RUN_TESTS(cmocka_unit_test(all_faults_come_in_one_go_with_their_places),
          cmocka_unit_test(each_kind_of_fault_is_named),
          cmocka_unit_test(the_machine_is_told_from_the_files),
          cmocka_unit_test(other_columns_are_kept_and_named_once),
          cmocka_unit_test(doubtful_rules_get_a_note))
