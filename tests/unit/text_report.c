/* The printed plan. */
#include <string.h>

#include "reports/forms/page.h"
#include "reports/plan/plan_text.h"
#include "support/testing.h"

static char *printed(const char *orders, const char *stock, const char *settings, bool pictures) {
  g_autoptr(Plan) plan = test_plan(orders, stock, settings);
  GString *page = g_string_new(NULL);
  plan_text(page, plan, pictures);
  g_auto(GStrv) lines = g_strsplit(page->str, "\n", -1);
  for (char **line = lines; *line; line++)
    if (page_text_width(*line) > PAGE_WIDTH)
      test_stop("too wide: %s", *line);
  return g_string_free(page, FALSE);
}

TEST(totals_come_first_then_runs_then_orders) {
  g_autofree char *text = printed("id,length,width,quantity\nA,500,250,50\n",
                                  "id,length,width,cost\nS,2500,1250,30\n", "rotate=no", false);
  const char *parts[] = {"S      2500 x 1250  2 sheets  60.00",
                         "Yield   100.00%",
                         "Setups  1",
                         "No plan can cost less.",
                         "Run 1: 2 sheets of S",
                         "5 strips at 250: 5 x A",
                         "A      500 x 250        50        50",
                         "Useful area 6.25 m² of 6.25 m² consumed"};
  const char *rest = text;
  for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
    assert_contains(rest, parts[i]);
    rest = strstr(rest, parts[i]);
  }
}

TEST(a_corrugator_run_shows_outs_chops_and_waste) {
  g_autofree char *text =
      printed("id,length,width,quantity\nA,1500,600,300\n", "id,width\nR,1900\n", "trim=15", false);
  assert_contains(text, "run  roll  length  waste width  knife  order  outs  chops  pieces\n"
                        "    1  R      150 m          100      1  A         3    100     300\n");
}

TEST(strips_show_their_segments) {
  g_autofree char *text = printed("id,length,width,step,quantity\nB,120,100,80,12\n",
                                  "length,width\n280,400\n", "rotate=no first-cut=width", false);
  assert_contains(text, "1 segment at 280: 4 strips of B (100 wide with 3 blanks)");
}

TEST(a_picture_shows_pieces_and_waste) {
  g_autofree char *text =
      printed("id,length,width,quantity\nA,400,100,2\n", "length,width\n1000,100\n", "", true);
  assert_contains(
      text, "│          A 400 x 100          │          A 400 x 100          │░░░░░░░░░░░░░░░│");
}

TEST(long_and_hostile_names_stay_text_and_fit) {
  g_autofree char *wide = g_strnfill(150, 'W');
  g_autofree char *orders =
      g_strdup_printf("id,material,length,width,quantity\n%s,%s,500,400,9\n"
                      "\"\033[2J%%s\n段ボール段ボール段ボール段ボール\",%s,300,200,9\n",
                      wide, wide, wide);
  g_autofree char *stock = g_strdup_printf("id,length,width\n%s,1000,800\n", wide);
  g_autofree char *rolls = g_strdup_printf("id,width\n%s,1000\n", wide);
  for (int variant = 0; variant < 4; variant++) {
    g_autofree char *text =
        printed(orders, variant / 2 ? rolls : stock, "time-limit=0.2", variant % 2);
    assert_null(strchr(text, '\033'));
    assert_contains(text, "<1B>[2J%s");
  }
}

RUN_TESTS(cmocka_unit_test(totals_come_first_then_runs_then_orders),
          cmocka_unit_test(a_corrugator_run_shows_outs_chops_and_waste),
          cmocka_unit_test(strips_show_their_segments),
          cmocka_unit_test(a_picture_shows_pieces_and_waste),
          cmocka_unit_test(long_and_hostile_names_stay_text_and_fit))
