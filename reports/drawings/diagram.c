#include "reports/drawings/diagram.h"

#include <string.h>

#include "reports/drawings/roll.h"
#include "reports/drawings/sheet.h"
#include "reports/forms/page.h"

static void diagram_clear(void *diagram) { g_free(((Diagram *)diagram)->title); }

GArray *diagrams_new(void) {
  GArray *diagrams = g_array_new(FALSE, FALSE, sizeof(Diagram));
  g_array_set_clear_func(diagrams, diagram_clear);
  return diagrams;
}

void diagrams_add(GArray *diagrams, Diagram diagram) { g_array_append_val(diagrams, diagram); }

Drawing *diagram_drawing(const Diagram *diagram, double width, double height, bool detailed) {
  return job_on_rolls(diagram->job) ? roll_drawing(diagram, width, height, detailed)
                                    : sheet_drawing(diagram, width, height, detailed);
}

/* A to Z without I and O, which read as figures; then AA and on. */
static Text letters(int number) {
  static const char alphabet[] = "ABCDEFGHJKLMNPQRSTUVWXYZ";
  const int n = sizeof alphabet - 1;
  return text_of("%s%c", number >= n ? letters(number / n - 1).s : "", alphabet[number % n]);
}

char **diagram_keys(const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  g_autoptr(GHashTable) ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  EACH_YIELD (yield, pattern)
    g_hash_table_add(ids, g_ascii_strup(diagram->job->orders[yield->order].id, -1));
  char **keys = g_new0(char *, pattern->n_yields + 1);
  for (int k = 0, next = 0; k < pattern->n_yields; k++) {
    g_autofree char *id = words_printable(diagram->job->orders[pattern->yields[k].order].id);
    if (diagram->blocked && g_str_has_prefix(id, "row ")) {
      keys[k] = g_strdup(id + strlen("row "));
      continue;
    }
    bool is_short = page_text_width(id) <= 2;
    while (!is_short && g_hash_table_contains(ids, letters(next).s))
      next++;
    keys[k] = is_short ? g_steal_pointer(&id) : g_strdup(letters(next++).s);
  }
  return keys;
}

GArray *diagram_slits(const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  GArray *slits = g_array_new(FALSE, FALSE, sizeof(Length));
  Length at = diagram->job->rules.trim;
  g_array_append_val(slits, at);
  for (const Lane *lane = pattern->lanes; lane < pattern->lanes + pattern->n_lanes; lane++)
    for (int out = 0; out < lane->outs; out++) {
      at += diagram->job->orders[lane->order].width;
      g_array_append_val(slits, at);
    }
  return slits;
}

enum { SHEET_WIDTH = 760, SHEET_HEIGHT = 520, INSET = 20, KEY_COLUMNS = 3, KEY_LINE = 13 };

static double add_key(Drawing *all, const Diagram *diagram, double y) {
  const Job *job = diagram->job;
  int n = diagram->blocked || job_on_rolls(job) ? 0 : diagram->pattern->n_yields;
  g_auto(GStrv) keys = diagram_keys(diagram);
  double width = (double)SHEET_WIDTH / KEY_COLUMNS;
  for (int k = 0; k < n; k++) {
    Yield yield = diagram->pattern->yields[k];
    const Order *order = &job->orders[yield.order];
    double x = INSET + k % KEY_COLUMNS * width;
    y += k % KEY_COLUMNS == 0 ? KEY_LINE : 0;
    Text size = size_text(order->length, order->width, job->rules.unit);
    g_autofree char *text = g_strdup_printf("%d x %s, %s", yield.count, order->id, size.s);
    draw_box(all, (Frame){x, y - 5.5, 18, 11},
             (Pen){colour_of_order(yield.order), COLOUR_MUTED, .weight = 0.4});
    draw_text(all, x + 9, y, (Lettering){7.5, .bold = true, .anchor = ANCHOR_MIDDLE}, keys[k]);
    draw_short_text(all, x + 23, y, (Lettering){8.5, .room = width - 30}, text);
  }
  return y + KEY_LINE;
}

Drawing *diagrams_drawing(const GArray *diagrams) {
  const Diagram *each = (const Diagram *)(void *)diagrams->data;
  Drawing *all =
      drawing_new(SHEET_WIDTH + 2 * INSET, 0, diagrams->len == 1 ? each->title : "Patterns");
  draw_box(all, (Frame){0, 0, all->width, 0}, (Pen){.fill = COLOUR_PAPER});
  double y = INSET;
  for (guint l = 0; l < diagrams->len; l++) {
    g_autoptr(Drawing) one = diagram_drawing(&each[l], SHEET_WIDTH, SHEET_HEIGHT, true);
    draw_short_text(all, INSET, y + 6, (Lettering){12, .bold = true, .room = SHEET_WIDTH},
                    each[l].title);
    draw_drawing(all, one, INSET, y + 18, 1);
    y = add_key(all, &each[l], y + 18 + one->height) + INSET;
  }
  if (diagrams->len == 0)
    draw_text(all, INSET, y / 2, (Lettering){.size = 10}, "There is nothing to draw.");
  all->height = g_array_index(all->shapes, Shape, 0).frame.height = y;
  return all;
}
