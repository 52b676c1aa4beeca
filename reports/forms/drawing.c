#include "reports/forms/drawing.h"

#include <math.h>
#include <string.h>

#include "model/words.h"

/* Hues a golden angle apart, in three strengths, so that neighbours differ even in grey. */
Colour colour_of_order(int order) {
  static const double lightness[] = {0.80, 0.88, 0.73};
  double hue = fmod(208 + 137.508 * order, 360) / 30, light = lightness[order % 3];
  Colour colour = 0;
  for (int channel = 0; channel < 3; channel++) {
    double k = fmod((12 - 4 * channel) % 12 + hue, 12);
    double level = light - 0.62 * (1 - light) * CLAMP(MIN(k - 3, 9 - k), -1, 1);
    colour = colour << 8 | (Colour)lround(255 * level);
  }
  return colour;
}

static const char *keep_text(Drawing *drawing, const char *text) {
  g_autofree char *printable = words_printable(text);
  return g_string_chunk_insert(drawing->texts, printable);
}

Drawing *drawing_new(double width, double height, const char *title) {
  Drawing *drawing = g_new(Drawing, 1);
  *drawing = (Drawing){width, height, NULL, g_array_new(FALSE, FALSE, sizeof(Shape)),
                       g_string_chunk_new(512)};
  drawing->title = keep_text(drawing, title);
  return drawing;
}

void drawing_free(Drawing *drawing) {
  g_array_unref(drawing->shapes);
  g_string_chunk_free(drawing->texts);
  g_free(drawing);
}

GPtrArray *drawings_new(void) {
  return g_ptr_array_new_with_free_func((GDestroyNotify)drawing_free);
}

static void add(Drawing *drawing, Shape shape) { g_array_append_val(drawing->shapes, shape); }

void draw_box(Drawing *drawing, Frame frame, Pen pen) {
  add(drawing, (Shape){SHAPE_BOX, frame, .pen = pen});
}

void draw_oval(Drawing *drawing, Frame frame, Pen pen) {
  add(drawing, (Shape){SHAPE_OVAL, frame, .pen = pen});
}

void draw_line(Drawing *drawing, double x1, double y1, double x2, double y2, Pen pen) {
  add(drawing, (Shape){SHAPE_LINE, {x1, y1, x2 - x1, y2 - y1}, .pen = pen});
}

void draw_band(Drawing *drawing, Frame frame, double foot_left, double foot_right, Pen pen) {
  add(drawing, (Shape){SHAPE_BAND, frame, {foot_left, foot_right}, .pen = pen});
}

void draw_text(Drawing *drawing, double x, double y, Lettering lettering, const char *text) {
  lettering.colour = lettering.colour ? lettering.colour : COLOUR_INK;
  if (*text)
    add(drawing,
        (Shape){
            SHAPE_TEXT, {x, y, 0, 0}, .lettering = lettering, .text = keep_text(drawing, text)});
}

static double char_width(gunichar c) {
  if (c >= 0x80)
    return g_unichar_iszerowidth(c) ? 0 : g_unichar_iswide(c) || c == 0x2026 ? 1 : 0.66;
  if (strchr(" .,:;!|'()[]/-ijltfrI", (int)c))
    return 0.35;
  return strchr("mwMW@%", (int)c) ? 0.92 : g_ascii_isupper(c) ? 0.7 : 0.59;
}

double drawing_text_width(const char *text, double size) {
  double width = 0;
  for (; *text; text = g_utf8_next_char(text))
    width += char_width(g_utf8_get_char(text));
  return width * size;
}

void draw_short_text(Drawing *drawing, double x, double y, Lettering lettering, const char *text) {
  g_autofree char *whole = words_printable(text);
  double room = lettering.room / lettering.size / (lettering.bold ? 1.06 : 1);
  if (drawing_text_width(whole, 1) <= room) {
    draw_text(drawing, x, y, lettering, whole);
    return;
  }
  /* Ids often differ only at their ends. */
  const char *head = whole, *tail = whole + strlen(whole);
  for (int turn = 0; head < tail; turn++) {
    const char *next = turn % 2 ? g_utf8_prev_char(tail) : head;
    room -= char_width(g_utf8_get_char(next));
    if (room < 1)
      break;
    *(turn % 2 ? &tail : &head) = turn % 2 ? next : g_utf8_next_char(next);
  }
  g_autofree char *shorter = g_strdup_printf("%.*s…%s", (int)(head - whole), whole, tail);
  draw_text(drawing, x, y, lettering, shorter);
}

void draw_drawing(Drawing *drawing, const Drawing *part, double x, double y, double scale) {
  for (guint s = 0; s < part->shapes->len; s++) {
    Shape shape = g_array_index(part->shapes, Shape, s);
    shape.frame = (Frame){x + scale * shape.frame.x, y + scale * shape.frame.y,
                          scale * shape.frame.width, scale * shape.frame.height};
    for (int side = 0; side < 2; side++)
      shape.foot[side] = x + scale * shape.foot[side];
    shape.lettering.size *= scale;
    shape.lettering.room *= scale;
    shape.text = shape.text ? g_string_chunk_insert(drawing->texts, shape.text) : NULL;
    add(drawing, shape);
  }
}

bool shapes_look_alike(const Shape *a, const Shape *b) {
  const Lettering *p = &a->lettering, *q = &b->lettering;
  if (a->kind == SHAPE_TEXT || b->kind == SHAPE_TEXT)
    return a->kind == b->kind && p->size == q->size && p->colour == q->colour &&
           p->bold == q->bold && p->anchor == q->anchor;
  return a->pen.fill == b->pen.fill && a->pen.line == b->pen.line &&
         a->pen.weight == b->pen.weight && a->pen.dashed == b->pen.dashed &&
         a->pen.hatched == b->pen.hatched;
}
