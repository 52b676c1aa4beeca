#include "reports/drawings/diagram_drawing.h"

#include "reports/drawings/line.h"
#include "reports/drawings/roll.h"
#include "reports/drawings/sheet.h"
#include "reports/forms/page.h"

Drawing *diagram_drawing(const Diagram *diagram, double width, double height, Detail detail) {
  if (job_line(diagram->job))
    return line_drawing(diagram, width, detail != DETAIL_OUTLINE);
  return job_on_rolls(diagram->job) ? roll_drawing(diagram, width, height, detail != DETAIL_OUTLINE)
                                    : sheet_drawing(diagram, width, height, detail);
}

GPtrArray *diagram_drawings(const Diagram *diagram, double width, double height) {
  GPtrArray *drawings = drawings_new();
  Drawing *all = diagram_drawing(diagram, width, height, DETAIL_ALL);
  g_ptr_array_add(drawings, all ? all : diagram_drawing(diagram, width, height, DETAIL_PIECES));
  if (!all)
    g_ptr_array_add(drawings, diagram_drawing(diagram, width, height, DETAIL_CUTS));
  return drawings;
}

enum { SHEET_WIDTH = 760, SHEET_HEIGHT = 520, INSET = 20, KEY_COLUMNS = 3, KEY_LINE = 13 };

static double add_key(Drawing *all, const Diagram *diagram, double y) {
  const Job *job = diagram->job;
  int n = diagram->blocked || job_on_rolls(job) || job_line(job) ? 0 : diagram->pattern->n_contents;
  g_auto(GStrv) keys = diagram_keys(diagram);
  double width = (double)SHEET_WIDTH / KEY_COLUMNS;
  for (int k = 0; k < n; k++) {
    Content content = diagram->pattern->contents[k];
    const Order *order = &job->orders[content.order];
    double x = INSET + k % KEY_COLUMNS * width;
    y += k % KEY_COLUMNS == 0 ? KEY_LINE : 0;
    Text size = order_size_text(order, job->rules.unit);
    g_autofree char *text = g_strdup_printf("%d x %s, %s", content.count, order->id, size.s);
    draw_box(all, (Frame){x, y - 5.5, 18, 11},
             (Pen){colour_of_order(content.order), COLOUR_MUTED, .weight = 0.4});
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
    g_autoptr(GPtrArray) pictures = diagram_drawings(&each[l], SHEET_WIDTH, SHEET_HEIGHT);
    draw_short_text(all, INSET, y + 6, (Lettering){12, .bold = true, .room = SHEET_WIDTH},
                    each[l].title);
    y += 18;
    for (guint p = 0; p < pictures->len; y += ((Drawing *)pictures->pdata[p++])->height)
      draw_drawing(all, pictures->pdata[p], INSET, y, 1);
    y = add_key(all, &each[l], y) + INSET;
  }
  if (diagrams->len == 0)
    draw_text(all, INSET, y / 2, (Lettering){.size = 10}, "There is nothing to draw.");
  all->height = g_array_index(all->shapes, Shape, 0).frame.height = y;
  return all;
}
