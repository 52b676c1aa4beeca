#include "reports/forms/print/pdf.h"

#include <cairo-pdf.h>

#include "model/words.h"

double paper_short_side(Paper paper) { return paper == PAPER_A4 ? 595.276 : 612; }
double paper_long_side(Paper paper) { return paper == PAPER_A4 ? 841.89 : 792; }

static void set_colour(cairo_t *cairo, Colour colour) {
  cairo_set_source_rgb(cairo, (colour >> 16) / 255.0, (colour >> 8 & 255) / 255.0,
                       (colour & 255) / 255.0);
}

static void trace(cairo_t *cairo, const Shape *shape) {
  double x = shape->frame.x, y = shape->frame.y, w = shape->frame.width, h = shape->frame.height;
  if (shape->kind == SHAPE_BOX) {
    cairo_rectangle(cairo, x, y, w, h);
  } else if (shape->kind == SHAPE_OVAL) {
    const double k = 0.5523, a = w / 2, b = h / 2; /* k makes a quarter circle of a cubic */
    cairo_move_to(cairo, x, y + b);
    cairo_rel_curve_to(cairo, 0, -k * b, a - k * a, -b, a, -b);
    cairo_rel_curve_to(cairo, k * a, 0, a, b - k * b, a, b);
    cairo_rel_curve_to(cairo, 0, k * b, k * a - a, b, -a, b);
    cairo_rel_curve_to(cairo, -k * a, 0, -a, k * b - b, -a, -b);
    cairo_close_path(cairo);
  } else if (shape->kind == SHAPE_LINE) {
    cairo_move_to(cairo, x, y);
    cairo_rel_line_to(cairo, w, h);
  } else {
    cairo_move_to(cairo, x, y);
    cairo_rel_line_to(cairo, w, 0);
    cairo_line_to(cairo, shape->foot[1], y + h);
    cairo_line_to(cairo, shape->foot[0], y + h);
    cairo_close_path(cairo);
  }
}

/* One dashed line, as wide as the box, in place of hundreds. */
static void paint_hatching(cairo_t *cairo, const Frame *frame) {
  double reach = (frame->width + frame->height) / 4;
  cairo_save(cairo);
  cairo_rectangle(cairo, frame->x, frame->y, frame->width, frame->height);
  cairo_clip(cairo);
  cairo_move_to(cairo, frame->x + frame->width / 2 - reach, frame->y + frame->height / 2 - reach);
  cairo_rel_line_to(cairo, 2 * reach, 2 * reach);
  set_colour(cairo, COLOUR_HATCH);
  cairo_set_line_width(cairo, 3 * reach);
  cairo_set_dash(cairo, (double[]){0.5, HATCH_PITCH - 0.5}, 2, 0);
  cairo_stroke(cairo);
  cairo_restore(cairo);
}

/* Cairo spends its time on printing figures, and a line with round ends has a sixth of an oval's.
 */
static void paint_dots(cairo_t *cairo, const Shape *shapes, guint n) {
  for (const Shape *shape = shapes; shape < shapes + n; shape++) {
    double radius = shape->frame.height / 2;
    cairo_move_to(cairo, shape->frame.x + radius, shape->frame.y + radius);
    cairo_rel_line_to(cairo, MAX(0.01, shape->frame.width - 2 * radius), 0);
  }
  set_colour(cairo, shapes->pen.fill);
  cairo_set_line_width(cairo, shapes->frame.height);
  cairo_set_dash(cairo, NULL, 0, 0);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_stroke(cairo);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
}

static bool are_dots(const Shape *shapes, guint n) {
  bool dots = shapes->pen.fill && !shapes->pen.line;
  for (guint s = 0; s < n; s++)
    dots = dots && shapes[s].kind == SHAPE_OVAL && shapes[s].frame.height == shapes->frame.height;
  return dots;
}

static void paint_alike(cairo_t *cairo, const Shape *shapes, guint n) {
  const Pen *pen = &shapes->pen;
  for (guint s = 0; s < n && pen->hatched; s++)
    paint_hatching(cairo, &shapes[s].frame);
  for (guint s = 0; s < n; s++)
    trace(cairo, &shapes[s]);
  if (pen->fill) {
    set_colour(cairo, pen->fill);
    cairo_fill_preserve(cairo);
  }
  if (pen->line) {
    set_colour(cairo, pen->line);
    cairo_set_line_width(cairo, pen->weight);
    cairo_set_dash(cairo, (double[]){4, 2.5}, pen->dashed ? 2 : 0, 0);
    cairo_stroke_preserve(cairo);
  }
  cairo_new_path(cairo);
}

static void paint_page(cairo_t *cairo, const Drawing *page, Typeface *typeface) {
  const Shape *shapes = (const Shape *)(void *)page->shapes->data;
  for (guint first = 0, end = 0; first < page->shapes->len; first = end) {
    while (end < page->shapes->len && shapes_look_alike(&shapes[first], &shapes[end]))
      end++;
    if (shapes[first].kind == SHAPE_TEXT) {
      set_colour(cairo, shapes[first].lettering.colour);
      typeface_show(typeface, cairo, &shapes[first], end - first);
    } else if (are_dots(&shapes[first], end - first)) {
      paint_dots(cairo, &shapes[first], end - first);
    } else {
      paint_alike(cairo, &shapes[first], end - first);
    }
  }
  cairo_show_page(cairo);
}

static cairo_status_t take_bytes(void *bytes, const unsigned char *data, unsigned length) {
  g_string_append_len(bytes, (const char *)data, length);
  return CAIRO_STATUS_SUCCESS;
}

bool pdf_append(GString *bytes, const char *title, const GPtrArray *pages, Typeface *typeface,
                GError **error) {
  const Drawing *first = pages->pdata[0];
  cairo_surface_t *surface =
      cairo_pdf_surface_create_for_stream(take_bytes, bytes, first->width, first->height);
  g_autofree char *printable = words_printable(title);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, printable);
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR, "cutplan");
  cairo_t *cairo = cairo_create(surface);
  for (guint p = 0; p < pages->len; p++) {
    const Drawing *page = pages->pdata[p];
    paint_page(cairo, page, typeface);
    if (*page->title)
      cairo_pdf_surface_add_outline(surface, CAIRO_PDF_OUTLINE_ROOT, page->title,
                                    text_of("page=%u", p + 1).s, 0);
  }
  cairo_status_t status = cairo_status(cairo);
  cairo_destroy(cairo);
  cairo_surface_finish(surface);
  status = status != CAIRO_STATUS_SUCCESS ? status : cairo_surface_status(surface);
  cairo_surface_destroy(surface);
  return status == CAIRO_STATUS_SUCCESS ||
         fail(error, ERROR_SYSTEM, "the PDF could not be made: %s", cairo_status_to_string(status));
}
