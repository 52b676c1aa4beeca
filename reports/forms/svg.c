#include "reports/forms/svg.h"

#include <math.h>
#include <string.h>

#include "model/words.h"

void markup_append_text(GString *page, const char *text) {
  g_autofree char *printable = words_printable(text);
  g_autofree char *escaped = g_markup_escape_text(printable, -1);
  g_string_append(page, escaped);
}

/* To a hundredth, without printf, which would take most of the time. */
static void append_number(GString *page, double value) {
  char digits[24], *start = digits + sizeof digits;
  long long hundredths = llround(CLAMP(fabs(value), 0, 1e12) * 100);
  int decimals = 2;
  for (; decimals > 0 && hundredths % 10 == 0; decimals--)
    hundredths /= 10;
  for (int place = 0; place <= decimals || hundredths > 0; place++, hundredths /= 10) {
    if (place == decimals && decimals > 0)
      *--start = '.';
    *--start = "0123456789"[hundredths % 10];
  }
  g_string_append(page, value < 0 ? "-" : "");
  g_string_append_len(page, start, digits + sizeof digits - start);
}

/* Appends `form`, with the next of `numbers` for each "#". */
static void fill_in(GString *page, const char *form, const double *numbers) {
  for (const char *mark; (mark = strchr(form, '#')); form = mark + 1) {
    g_string_append_len(page, form, mark - form);
    /* NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): it does not count the marks */
    append_number(page, *numbers++);
  }
  g_string_append(page, form);
}

static void open_group(GString *page, const Shape *shape, int serial) {
  static const char *const anchors[] = {"start", "middle", "end"};
  const Pen *pen = &shape->pen;
  const Lettering *lettering = &shape->lettering;
  if (shape->kind == SHAPE_TEXT) {
    g_string_append_printf(page, "<g fill=\"#%06x\" text-anchor=\"%s\"%s", lettering->colour,
                           anchors[lettering->anchor],
                           lettering->bold ? " font-weight=\"bold\"" : "");
    fill_in(page, " font-size=\"#\">", &lettering->size);
    return;
  }
  if (pen->hatched)
    g_string_append_printf(page, "<g fill=\"url(#waste%d)\"", serial);
  else if (pen->fill)
    g_string_append_printf(page, "<g fill=\"#%06x\"", pen->fill);
  else
    g_string_append(page, "<g fill=\"none\"");
  if (pen->line) {
    g_string_append_printf(page, " stroke=\"#%06x\"%s", pen->line,
                           pen->dashed ? " stroke-dasharray=\"4 2.5\"" : "");
    fill_in(page, " stroke-width=\"#\"", &pen->weight);
  }
  g_string_append_c(page, '>');
}

static void append_text(GString *page, const Shape *shape) {
  double x = shape->frame.x, y = shape->frame.y, drop = 0.35 * shape->lettering.size;
  if (shape->lettering.upward)
    fill_in(page, "<text transform=\"translate(# #) rotate(-90)\"", (double[]){x + drop, y});
  else
    fill_in(page, "<text x=\"#\" y=\"#\"", (double[]){x, y + drop});
  double room = shape->lettering.room;
  if (room > 0 && drawing_text_width(shape->text, shape->lettering.size) > 1.1 * room)
    fill_in(page, " textLength=\"#\" lengthAdjust=\"spacingAndGlyphs\"", &room);
  g_string_append_c(page, '>');
  markup_append_text(page, shape->text);
  g_string_append(page, "</text>");
}

static void append_shape(GString *page, const Shape *shape) {
  double x = shape->frame.x, y = shape->frame.y, w = shape->frame.width, h = shape->frame.height;
  if (shape->kind == SHAPE_BOX)
    fill_in(page, "<rect x=\"#\" y=\"#\" width=\"#\" height=\"#\"/>", (double[]){x, y, w, h});
  else if (shape->kind == SHAPE_OVAL)
    fill_in(page, "<ellipse cx=\"#\" cy=\"#\" rx=\"#\" ry=\"#\"/>",
            (double[]){x + w / 2, y + h / 2, w / 2, h / 2});
  else if (shape->kind == SHAPE_LINE)
    fill_in(page, "<path d=\"M# #l# #\"/>", (double[]){x, y, w, h});
  else if (shape->kind == SHAPE_BAND)
    fill_in(page, "<path d=\"M# #h#L# #H#z\"/>",
            (double[]){x, y, w, shape->foot[1], y + h, shape->foot[0]});
  else
    append_text(page, shape);
}

void svg_append(GString *page, const Drawing *drawing, int serial) {
  double width = drawing->width, height = drawing->height;
  fill_in(page,
          "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 # #\" width=\"#pt\" "
          "height=\"#pt\" role=\"img\" font-family=\"'Noto Sans', Arial, sans-serif\"><title>",
          (double[]){width, height, width, height});
  markup_append_text(page, drawing->title);
  g_string_append_printf(page,
                         "</title><pattern id=\"waste%d\" width=\"%d\" height=\"%d\" "
                         "patternUnits=\"userSpaceOnUse\" patternTransform=\"rotate(45)\">"
                         "<path d=\"M1 0V%d\" stroke=\"#%06x\" stroke-width=\".5\"/></pattern>\n",
                         serial, HATCH_PITCH, HATCH_PITCH, HATCH_PITCH, COLOUR_HATCH);
  const Shape *shapes = (const Shape *)(void *)drawing->shapes->data;
  for (guint s = 0; s < drawing->shapes->len; s++) {
    if (s == 0 || !shapes_look_alike(&shapes[s - 1], &shapes[s]))
      open_group(g_string_append(page, s > 0 ? "</g>\n" : ""), &shapes[s], serial);
    append_shape(page, &shapes[s]);
  }
  g_string_append(page, drawing->shapes->len > 0 ? "</g></svg>\n" : "</svg>\n");
}
