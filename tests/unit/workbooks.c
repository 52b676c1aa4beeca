/* Workbooks, put together here from their XML so that each form of cell is there for certain. */
#include <string.h>
#include <zip.h>

#include "model/rule_values.h"
#include "support/testing.h"

#define TEXT(text) "<c t='inlineStr'><is><t>" text "</t></is></c>"
#define NUMBER(value) "<c><v>" value "</v></c>"
#define STYLED(style, value) "<c s='" style "'><v>" value "</v></c>"
#define ROW(cells) "<row>" cells "</row>"
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it joins strings */
#define HEADER(more) ROW(TEXT("id") TEXT("length") TEXT("width") TEXT("qty") more)
#define SIZES NUMBER("600") NUMBER("400") NUMBER("3")
#define DATA(rows) "<sheetData>" rows "</sheetData>"

static const char ORDERS[] = DATA(HEADER("") ROW(TEXT("A") SIZES));
static const char STOCK[] =
    DATA(ROW(TEXT("length") TEXT("width")) ROW(NUMBER("2000") NUMBER("1000")));

/* Styles 1 to 6: a percentage, a date, one in its own format, three digits, mm and inches. */
static const char STYLES[] =
    "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[$-407]dd\\.mm\\.yyyy'/>"
    "<numFmt numFmtId='165' formatCode='000'/><numFmt numFmtId='166' formatCode='0.0&quot; "
    "mm&quot;'/>"
    "<numFmt numFmtId='167' formatCode='0\\&quot;'/>"
    "</numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/>"
    "<xf numFmtId='9'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>"
    "<xf numFmtId='166'/><xf numFmtId='167'/></cellXfs></styleSheet>";

static const char STRINGS[] =
    "<sst><si><t>unused</t></si><si><r><t>two_x000D_\n</t></r><r><t>runs</t></r>"
    "<rPh><t>aid</t></rPh></si></sst>";

static void add_part(zip_t *zip, const char *name, const char *text) {
  zip_source_t *source = zip_source_buffer(zip, strdup(text), strlen(text), 1);
  assert_true(zip_file_add(zip, name, source, 0) >= 0);
}

/* `sheets` has a name and what the worksheet holds for each, and ends with NULL. */
static void write_book(const char *path, const char *properties, const char *const *sheets) {
  zip_t *zip = zip_open(path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
  g_autoptr(GString) book = g_string_new(NULL);
  g_autoptr(GString) relations = g_string_new("<Relationships>");
  g_string_printf(book, "<x:workbook><x:workbookPr %s/><x:sheets>", properties);
  for (int s = 0; sheets[2 * s]; s++) {
    g_string_append_printf(book, "<x:sheet name='%s' r:id='r%d'/>", sheets[2 * s], s);
    g_string_append_printf(relations,
                           "<Relationship Id='r%d' Type='/worksheet' Target='%ssheets/%d.xml'/>", s,
                           s % 2 ? "/xl/" : "", s);
    g_autofree char *sheet = g_strconcat("<worksheet>", sheets[2 * s + 1], "</worksheet>", NULL);
    add_part(zip, text_of("xl/sheets/%d.xml", s).s, sheet);
  }
  add_part(zip, "xl/workbook.xml", g_string_append(book, "</x:sheets></x:workbook>")->str);
  add_part(zip, "xl/_rels/workbook.xml.rels", g_string_append(relations, "</Relationships>")->str);
  add_part(zip, "xl/styles.xml", STYLES);
  add_part(zip, "xl/sharedStrings.xml", STRINGS);
  assert_int_equal(zip_close(zip), 0);
}

static Job *read_book(const char *properties, const char *const *sheets, Reading *reading) {
  g_auto(Scratch) folder = scratch_new();
  g_autofree char *path = g_build_filename(folder, "week.xlsx", NULL);
  write_book(path, properties, sheets);
  Rules rules = rules_default();
  return job_files_read(path, NULL, &rules, PURPOSE_PLAN, reading);
}

static Job *read_orders(const char *properties, const char *orders, Reading *reading) {
  return read_book(properties, (const char *[]){"Stock", STOCK, "Orders", orders, NULL}, reading);
}

TEST(each_kind_of_cell) {
  g_autoptr(Reading) reading = test_reading("");
  g_autoptr(Job) job = read_orders(
      "",
      DATA(HEADER(TEXT("over") TEXT("due") TEXT("rotate") TEXT("note")) ROW(
          STYLED("4", "7") "<c><f>1+1</f><v>794.99999999999989</v></c>" STYLED("5", "1.2")
              NUMBER("1E2") STYLED("1", "7.0000000000000007E-2") STYLED(
                  "2",
                  "46421.5") "<c t='b'><v>0</v></c><c t='s'><v>1</v></c>") "<row r='9'><c r='A9' "
                                                                           "t='str'><f>B</f><v>B</"
                                                                           "v></c>" TEXT("1.200,5")
                                                                               NUMBER("1.125")
                                                                                   NUMBER(
                                                                                       "3") "<c "
                                                                                            "r='F9'"
                                                                                            " s='3'"
                                                                                            "><v>"
                                                                                            "46421<"
                                                                                            "/v></"
                                                                                            "c></"
                                                                                            "row>"),
      reading);
  assert_non_null(job);
  const Order *first = &job->orders[0], *second = &job->orders[1];
  assert_string_equal(first->id, "007");
  assert_true(first->length == 795 * MILLIMETRE && first->width == 1200000);
  assert_true(first->max == 107 && !first->rotate);
  assert_string_equal(first->due, "2027-02-03");
  assert_string_equal(first->note, "two\nruns");
  assert_true(second->length == 1200500000 && second->width == 1125000);
  assert_string_equal(second->due, "2027-02-03");
  assert_int_equal(job->stocks[0].length, 2 * METRE);
}

TEST(the_1904_system) {
  g_autoptr(Reading) reading = test_reading("");
  g_autoptr(Job) job =
      read_orders("date1904='1'",
                  DATA(HEADER(TEXT("due")) ROW(TEXT("A") SIZES STYLED("2", "44959"))
                           ROW(TEXT("B") SIZES NUMBER("44959"))),
                  reading);
  assert_string_equal(job->orders[0].due, "2027-02-03");
  assert_string_equal(job->orders[1].due, "2027-02-03");
}

TEST(hidden_rows_are_named_and_merged_words_hold_for_each_row) {
  g_autoptr(Reading) reading = test_reading("");
  g_autoptr(Job) job = read_orders(
      "",
      DATA(HEADER(TEXT("grade")) ROW(TEXT("A") SIZES TEXT("oak")) "<row hidden='1'>" TEXT("B") SIZES
           "</row>" ROW(TEXT("C") SIZES)) "<mergeCells><mergeCell ref='E2:E3'/></mergeCells>",
      reading);
  assert_int_equal(job->n_orders, 3);
  assert_string_equal(job->orders[1].material, "oak");
  assert_null(job->orders[2].material);
  assert_contains(reading->notes->pdata[0], "week.xlsx, sheet Orders, row 3: hidden");
}

TEST(a_format_gives_its_unit_and_a_merged_number_holds_for_each_row) {
  g_autoptr(Reading) reading = test_reading("");
  g_autoptr(Job) job = read_orders(
      "",
      DATA(HEADER(TEXT("grade")) ROW(TEXT("A") STYLED("6", "10") NUMBER("40") NUMBER("3") NUMBER(
          "304")) ROW(TEXT("B") SIZES)) "<mergeCells><mergeCell ref='E2:E3'/></mergeCells>",
      reading);
  assert_int_equal(job->orders[0].length, 10 * INCH);
  assert_string_equal(job->orders[1].material, "304");
}

TEST(cells_that_cannot_be_trusted_are_faults) {
  const char *cases[][2] = {
      {DATA(HEADER("") ROW(TEXT("A") SIZES) ROW(
           TEXT("B") NUMBER("5") NUMBER("4"))) "<mergeCells><mergeCell ref='D2:D3'/></mergeCells>",
       "is merged over several rows"},
      {DATA(HEADER("") ROW(TEXT("A") "<c><f>1+1</f></c>" NUMBER("4") NUMBER("3"))),
       "row 2, column length: \"=\" is a formula with no stored value"},
      {DATA(HEADER("") ROW("<c t='e'><v>#N/A</v></c>" SIZES)), "\"#N/A\" is a formula's error"},
      {DATA(HEADER("") ROW(TEXT("A") STYLED("2", "46024") NUMBER("4") NUMBER("3"))), "is a date"},
      {DATA(HEADER(TEXT("over")) ROW(TEXT("A") SIZES NUMBER("0.1"))), "fraction or a percentage"},
      {DATA(HEADER("") "<row><c r='XFD2'><v>1</v></c></row>"), "over 500 columns"},
      {"<sheetData><row>", "the workbook is damaged"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Reading) reading = test_reading("");
    assert_null(read_orders("", cases[i][0], reading));
    assert_contains(reading->faults->pdata[0], cases[i][1]);
  }
}

TEST(sheets_are_found_by_name_then_by_header_or_else_chosen) {
  static const char OTHER[] = DATA(HEADER("") ROW(TEXT("B") SIZES)),
                    NOTES[] = DATA(ROW(TEXT("hello")));
  const struct {
    const char *sheets[9], *settings, *outcome;
  } cases[] = {
      {{"Notes", NOTES, "Lager", STOCK, "Week 52", ORDERS}, "", "A"},
      {{"One", ORDERS, "Empty", "", "Two", STOCK}, "", "A"},
      {{"W51", ORDERS, "W52", OTHER, "Stock", STOCK}, "sheet=w52", "B"},
      {{"W51", ORDERS, "W52", OTHER, "Three", STOCK}, "sheet=stock=3 sheet=orders=W51", "A"},
      {{"W51", ORDERS, "W52", OTHER, "Stock", STOCK},
       "",
       "\"W51\", \"W52\", \"Stock\". Choose with --sheet"},
      {{"Orders", ORDERS}, "", "no sheet is left for the stock"},
      {{"Orders", ORDERS, "Stock", STOCK}, "sheet=W53", "--sheet W53: no workbook has that sheet"}};
  for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(Reading) reading = test_reading(cases[i].settings);
    g_autoptr(Job) job = read_book("", cases[i].sheets, reading);
    assert_int_equal(job != NULL, strlen(cases[i].outcome) == 1);
    assert_contains(job ? job->orders[0].id : reading->faults->pdata[0], cases[i].outcome);
  }
}

/* Places in an entry of a zip file's directory. */
enum { FLAGS = 8, METHOD = 10, CHECKSUM = 16, SIZE = 24, NAME = 46 };

/* The faults of a workbook in whose zip directory one byte of a part's entry is changed. */
static char *faults_with_entry_changed(const char *part, int offset, char bits) {
  g_auto(Scratch) folder = scratch_new();
  g_autofree char *path = g_build_filename(folder, "week.xlsx", NULL);
  g_autofree char *bytes = NULL;
  gsize size = 0;
  write_book(path, "", (const char *[]){"Stock", STOCK, "Orders", ORDERS, NULL});
  assert_true(g_file_get_contents(path, &bytes, &size, NULL));
  char *name = bytes + size - strlen(part);
  while (memcmp(name, part, strlen(part)) != 0)
    name--;
  name[offset - NAME] = (char)(name[offset - NAME] ^ bits);
  assert_true(g_file_set_contents(path, bytes, (gssize)size, NULL));
  g_autoptr(Reading) reading = test_reading("");
  Rules rules = rules_default();
  g_autoptr(Job) job = job_files_read(path, NULL, &rules, PURPOSE_PLAN, reading);
  assert_int_equal(job == NULL, reading->faults->len > 0);
  return test_join(reading->faults);
}

TEST(what_libzip_finds_wrong_with_any_part_is_told) {
  const char *parts[] = {"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml",
                         "xl/sharedStrings.xml", "xl/sheets/1.xml"};
  const struct {
    int offset;
    char bits;
    const char *fault;
  } cases[] = {{FLAGS, 1, "has a password"},
               {METHOD, 64, "is packed by a method that is not known"},
               {CHECKSUM, 1, "is damaged"},
               {SIZE + 3, 64, "unpacks to over 200 MB"}};
  for (size_t p = 0; p < G_N_ELEMENTS(parts); p++)
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
      g_autofree char *faults = faults_with_entry_changed(parts[p], cases[i].offset, cases[i].bits);
      assert_contains(faults, cases[i].fault);
    }
  g_autofree char *faults = faults_with_entry_changed("xl/sheets/1.xml", NAME, 'x' ^ 'X');
  assert_string_equal(faults, "");
}

RUN_TESTS(cmocka_unit_test(what_libzip_finds_wrong_with_any_part_is_told),
          cmocka_unit_test(each_kind_of_cell), cmocka_unit_test(the_1904_system),
          cmocka_unit_test(hidden_rows_are_named_and_merged_words_hold_for_each_row),
          cmocka_unit_test(a_format_gives_its_unit_and_a_merged_number_holds_for_each_row),
          cmocka_unit_test(cells_that_cannot_be_trusted_are_faults),
          cmocka_unit_test(sheets_are_found_by_name_then_by_header_or_else_chosen))
