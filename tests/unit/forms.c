/* The forms that text files come in: each must give the same job as the clean file. */
#include <string.h>

#include "model/rule_values.h"
#include "support/testing.h"

static const char SHEET[] = "id,length,width\nS,3000,2000\n";

#define HEADER "id,length,width,quantity\n"
#define ROWS "007,1200.5,800,1500\nB,600,400,20\n"

static void assert_the_clean_job(const Job *job, const char *form) {
  const Order *orders = job->orders;
  if (job->n_orders != 2 || strcmp(orders[0].id, "007") != 0 || orders[0].length != 1200500000 ||
      orders[0].width != 800 * MILLIMETRE || orders[0].quantity != 1500 ||
      orders[1].length != 600 * MILLIMETRE || orders[1].width != 400 * MILLIMETRE ||
      orders[1].quantity != 20)
    test_stop("this gives another job:\n%s", form);
}

static void assert_all_clean(const char *const (*forms)[2], size_t n) {
  for (size_t f = 0; f < n; f++) {
    g_autoptr(Job) job = test_job(forms[f][0], SHEET, forms[f][1] ? forms[f][1] : "");
    assert_the_clean_job(job, forms[f][0]);
  }
}

TEST(separators_line_ends_and_quotes) {
  static const char *const forms[][2] = {
      {"\xEF\xBB\xBF" HEADER ROWS},
      {"id,length,width,quantity\r\n007,1200.5,800,1500\r\nB,600,400,20"},
      {"id,length,width,quantity\r007,1200.5,800,1500\rB,600,400,20\r"},
      {"id;length;width;quantity\n007;1200,5;800;1500\nB;600;400;20\n"},
      {"id\tlength\twidth\tquantity\n007\t1200.5\t800\t1500\nB\t600\t400\t20\n"},
      {"| id | length | width | quantity |\n|---|---|---|---|\n| 007 | 1200.5 | 800 | 1500 "
       "|\n|B|600|400|20|\n"},
      {"sep=;\nid;length;width;quantity;a,b,c,d,e\n007;1200.5;800;1500\nB;600;400;20\n"},
      {"id,length,width,quantity,note\n\"007\",\"1200.5\",800,1500,\"a; b\nc "
       "\"\"d\"\"\"\nB,600,400,20,x;y\n"},
      {HEADER "\u00A0007\u00A0,1200.5\u00A0, 800 ,1500\n\uFEFFB,600,400,20\n"},
      {HEADER "=\"007\",1200.5,800,1500\nB,600,400,20\n"},
      {"id|length|width|quantity\n007|1200,5|800|1500\nB|600|400|20\n", "separator=bar"},
  };
  assert_all_clean(forms, G_N_ELEMENTS(forms));
}

TEST(titles_gaps_and_totals) {
  static const char *const forms[][2] = {
      {"Open orders, week 52\nPlant,North\n\n" HEADER ROWS},
      {",,,,\n,id,length,,width,quantity\n,007,1200.5,,800,1500\n,,,,,\n,B,600,,400,20\n\n"},
      {"quantity,width,id,length\n1500,800,007,1200.5\n20,400,B,600\n"},
      {"Orders\n" HEADER "007,1200.5,800,1500\n\nOrders\n" HEADER "B,600,400,20\n"},
      {HEADER ROWS "Total,,,1520\n"},
      {HEADER ROWS "Summe:,1800.5,1200,1520\n"},
      {HEADER ROWS ",,,1520\n"},
      {HEADER ROWS ",,Total,1520\n\nPrinted on 21 December\n"},
      {"# from the ERP\n" HEADER "007,1200.5,800,1500\n# urgent, this one\nB,600,400,20\n"},
      {HEADER ",cm,cm,pcs\n007,120.05,80,1500\nB,60,40,20\n"},
      {HEADER "007,1200.5,800,1500\nC,5,5,0\nB,600,400,20\n"},
  };
  assert_all_clean(forms, G_N_ELEMENTS(forms));
}

TEST(headers_in_many_words) {
  static const char *const forms[][2] = {
      {" ID ,LENGTH,Width,QTY.\n" ROWS},
      {"Order No.,Length [mm],width_mm,Pcs\n" ROWS},
      {"Part,L,W,Copies\n" ROWS},
      {"Auftrag,Länge in mm,Breite,Stückzahl\n" ROWS},
      {"N° commande,Longueur,Largeur,Quantité\n" ROWS},
      {"Pedido,Largo,Ancho,Cantidad\n" ROWS},
      {"Ordine,Lunghezza,Larghezza,Quantità\n" ROWS},
      {"Código,Comprimento,Largura,Quantidade\n" ROWS},
      {"Broj naloga,Dužina,Širina,Količina\n" ROWS},
      {"name,width,height,quantity\n" ROWS},
      {"label,id,length,width,height,qty,amount\nx,007,1200.5,800,9,1500,7\nx,B,600,400,9,20,7\n"},
      {"id,Length (m),Width (cm),quantity\n007,1.2005,80,1500\nB,0.6,40,20\n"},
      {"id,size,quantity\n007,1200.5 x 800,1500\nB,60×40 cm,20\n"},
      {"id,Cut,width,Open,quantity\n007,1200.5,800,1500,9\nB,600,400,20,9\n",
       "column=length=cut column=orders.qty=Open"},
      {"007,x,1200.5,800,1500\nB,y,600,400,20\n", "columns=id,-,length,width,quantity"},
      {HEADER ROWS, "columns=id,length,width,quantity"},
  };
  assert_all_clean(forms, G_N_ELEMENTS(forms));
}

TEST(marks_are_decided_for_the_whole_file) {
  static const char *const forms[][2] = {
      {HEADER "007,\"1,200.5\",800,\"1,500\"\nB,600,400,20\n"},
      {"id;length;width;quantity\n007;1.200,5;800;1.500\nB;600,000;400;20,00\n"},
      {"id;length;width;quantity\n007;1\u202F200,50;800;1 500\nB;600;400;20\n"},
      {"id;length;width;quantity\n007;1'200.5;800;1'500\nB;600;400;20\n"},
      {HEADER "007,1200.500,800.000,1500.000\nB,600.000,400.000,20.000\n"},
      {HEADER "007,1.2005E+03,800.00000000000011,1499.9999999999998\nB,６００,400,20 pcs\n"},
      {HEADER "007,1200.5 mm,0.8m,1500\nB,60 cm,400,20\n"},
  };
  assert_all_clean(forms, G_N_ELEMENTS(forms));
  g_autoptr(Job) whole = test_job("length,width,quantity\n500,400,\"1,200\"\n", SHEET, "");
  g_autoptr(Job) point = test_job("length;width;quantity\n1,200;400;3\n", SHEET, "decimal=point");
  g_autoptr(Job) comma = test_job("length;width;quantity\n1,200;400,5;3\n", SHEET, "");
  assert_int_equal(whole->orders[0].quantity, 1200);
  assert_int_equal(point->orders[0].length, 1200 * MILLIMETRE);
  assert_int_equal(comma->orders[0].length, 1200000);
}

TEST(inches_feet_and_fractions) {
  static const struct {
    const char *cell, *settings;
    int sixteenths;
  } sizes[] = {{"12 1/2", "unit=in", 200},
               {"12-1/2", "unit=in", 200},
               {"12½", "unit=in", 200},
               {"1¹⁄₁₆", "unit=in", 17},
               {"3/4", "unit=in", 12},
               {"12.125", "unit=in", 194},
               {"48\"", "", 768},
               {"\"48\"\"\"", "", 768},
               {"48”", "", 768},
               {"4'", "", 768},
               {"4' 6 1/2\"", "", 872},
               {"40.64 cm", "unit=in", 256},
               {"12 1/2 in", "", 200},
               {"45.06", "unit=in sixteenths", 726},
               {"45.1", "unit=in sixteenths", 730},
               {"45 3/8", "unit=in sixteenths", 726}};
  for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
    g_autofree char *text = g_strdup_printf("length,width,quantity\n%s,10,1\n", sizes[i].cell);
    g_autoptr(Job) job = test_job(text, "length,width\n2000,1000\n", sizes[i].settings);
    if (job->orders[0].length != sizes[i].sixteenths * INCH / 16)
      test_stop("%s is read as %s", sizes[i].cell, length_text(job->orders[0].length, UNIT_IN).s);
  }
}

TEST(shares_money_and_yes_or_no) {
  g_autoptr(Job) job = test_job("length;width;qty;over;Under (%);price;rotate\n"
                                "5;4;1000;10%;0,5;1.250,75 €;Ja\n5;4;1000;10;2;EUR 3;nein\n"
                                "5;4;1000;2,5 %;-;$4;TRUE\n5;4;1000;;;;não\n",
                                SHEET, "");
  const int64_t limits[][3] = {{995, 1100, 1}, {980, 1100, 0}, {1000, 1025, 1}, {1000, 1000, 0}};
  const double prices[] = {1250.75, 3, 4, UNSTATED};
  for (int i = 0; i < 4; i++) {
    assert_int_equal(job->orders[i].min, limits[i][0]);
    assert_int_equal(job->orders[i].max, limits[i][1]);
    assert_int_equal(job->orders[i].rotate, limits[i][2]);
    assert_close(job->orders[i].price, prices[i]);
  }
}

TEST(dates) {
  static const char *const forms[][3] = {{"2027-02-03"},
                                         {"2027-02-03T14:30:00Z"},
                                         {"2027/2/3 2:30 PM"},
                                         {"20270203"},
                                         {"03.02.2027"},
                                         {"3. 2. 2027."},
                                         {"3-Feb-27"},
                                         {"\"Wed, February 3rd, 2027\""},
                                         {"3 février 2027 08:00"},
                                         {"3 de febrero de 2027"},
                                         {"3. veljače 2027."},
                                         {"46421"},
                                         {"46421.75"},
                                         {"03/02/2027", "13/02/2027"},
                                         {"2/3/27", "2/13/27"},
                                         {"03/02/27", NULL, "date-order=dmy"},
                                         {"02.03.2027", NULL, "date-order=mdy"},
                                         {"27-02-03", NULL, "date-order=ymd"}};
  for (size_t f = 0; f < G_N_ELEMENTS(forms); f++) {
    g_autofree char *text = g_strdup_printf("length,width,qty,Due date\n5,4,1,%s\n5,4,1,%s\n",
                                            forms[f][0], forms[f][1] ? forms[f][1] : "");
    g_autoptr(Job) job = test_job(text, SHEET, forms[f][2] ? forms[f][2] : "");
    if (g_strcmp0(job->orders[0].due, "2027-02-03") != 0)
      test_stop("%s is read as %s", forms[f][0], job->orders[0].due);
  }
  Text sunday;
  assert_true(date_of_week_end("2026-W53", &sunday));
  assert_string_equal(sunday.s, "2027-01-03");
  assert_false(date_of_week_end("2027-W53", &sunday));
}

TEST(files_of_other_programs) {
  g_autoptr(Job) solver =
      test_job("WIDTH,HEIGHT,COPIES,PROFIT,ORIENTED\n600,400,3,7,1\n500,300,2,5,0\n",
               "WIDTH,HEIGHT,COST,COPIES\n3000,2000,9,4\n", "");
  assert_true(solver->orders[0].length == 600 * MILLIMETRE && solver->orders[0].price == 7);
  assert_true(!solver->orders[0].rotate && solver->orders[1].rotate);
  assert_true(solver->stocks[0].length == 3 * METRE && solver->stocks[0].available == 4);
  g_autoptr(Job) named =
      test_job("name,quantity,width,height,canRotate\ndoor,3,600,400,false\n", SHEET, "");
  assert_true(named->orders[0].width == 400 * MILLIMETRE && !named->orders[0].rotate);
  g_autoptr(Job) list =
      test_job("Length,Width,Qty,Material,Label,Enabled\n600,400,3,oak,side,true\n"
               "500,400,1,oak,side,true\n400,400,1,oak,,true\n300,300,1,oak,top,false\n",
               "Length,Width,Qty,Material,Label,Enabled\n2440,1220,5,oak,,true\n", "");
  assert_int_equal(list->n_orders, 3);
  assert_string_equal(list->orders[1].id, "side (2)");
  assert_string_equal(list->orders[2].id, "3");
  assert_int_equal(list->stocks[0].available, 5);
}

TEST(encodings) {
  static const char *const forms[][4] = {
      {"UTF-16", "id,length,width,quantity,note", "Größe 日本"},
      {"UTF-16LE", "id,length,width,quantity,note", "Größe"},
      {"UTF-16BE", "id,length,width,quantity,note", "Größe"},
      {"windows-1252", "id,Länge,Breite,Stück,note", "Tür für 5 €"},
      {"windows-1250", "id,Dužina,Širina,Količina,note", "Čakovec, Đakovo"},
      {"cp850", "id,Länge,Breite,Stück,note", "Tür"},
      {"windows-1251", "id,length,width,quantity,note",
       "Боковая стенка для большого шкафа, срочный заказ"},
      {"cp932", "id,length,width,quantity,note", "これは大きな棚の側面の板です。お急ぎください"},
      {"windows-1257", "id,length,width,quantity,note", "Rīga", "encoding=windows-1257"}};
  g_auto(Scratch) folder = scratch_new();
  g_autofree char *stock = scratch_write(folder, "stock.csv", SHEET);
  g_autofree char *path = g_build_filename(folder, "orders.csv", NULL);
  for (size_t f = 0; f < G_N_ELEMENTS(forms); f++) {
    g_autofree char *text = g_strdup_printf("%s\r\n007,1200.5,800,1500,\"%s\"\r\nB,600,400,20,\r\n",
                                            forms[f][1], forms[f][2]);
    gsize length = 0;
    g_autofree char *bytes = g_convert(text, -1, forms[f][0], "UTF-8", NULL, &length, NULL);
    assert_true(g_file_set_contents(path, bytes, (gssize)length, NULL));
    g_autoptr(Reading) reading = test_reading(forms[f][3] ? forms[f][3] : "");
    Rules rules = rules_default();
    g_autoptr(Job) job = job_files_read(path, stock, &rules, PURPOSE_PLAN, reading);
    if (!job)
      test_stop("%s: %s", forms[f][0], test_join(reading->faults));
    assert_the_clean_job(job, forms[f][0]);
    assert_string_equal(job->orders[0].note, forms[f][2]);
  }
}

RUN_TESTS(cmocka_unit_test(separators_line_ends_and_quotes),
          cmocka_unit_test(titles_gaps_and_totals), cmocka_unit_test(headers_in_many_words),
          cmocka_unit_test(marks_are_decided_for_the_whole_file),
          cmocka_unit_test(inches_feet_and_fractions), cmocka_unit_test(shares_money_and_yes_or_no),
          cmocka_unit_test(dates), cmocka_unit_test(files_of_other_programs),
          cmocka_unit_test(encodings))
