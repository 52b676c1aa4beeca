#include "reports/drawings/lettering.h"

#include <math.h>

#include "model/words.h"

enum { BACKS, DETAILS, NAMES, TAGS, KEYS, BADGES, NUMBERS, N_LAYERS };
enum { CELL = 2 };

struct Writer {
  Drawing *layers[N_LAYERS];
  int columns, rows;
  bool *taken;
};

Writer *writer_new(double width, double height) {
  Writer *writer = g_new(Writer, 1);
  for (int layer = 0; layer < N_LAYERS; layer++)
    writer->layers[layer] = drawing_new(width, height, "");
  writer->columns = (int)(width / CELL) + 1;
  writer->rows = (int)(height / CELL) + 1;
  writer->taken = g_new0(bool, (size_t)writer->columns *(size_t)writer->rows);
  return writer;
}

void writer_finish(Writer *writer, Drawing *drawing) {
  for (int layer = 0; layer < N_LAYERS; layer++) {
    draw_drawing(drawing, writer->layers[layer], 0, 0, 1);
    drawing_free(writer->layers[layer]);
  }
  g_free(writer->taken);
  g_free(writer);
}

static Frame around(double x, double y, double width, double height) {
  return (Frame){x - width / 2, y - height / 2, width, height};
}

/* Returns whether the frame is free; or with `take`, takes it. */
static bool visit(Writer *writer, Frame frame, bool take) {
  int left = (int)CLAMP(round(frame.x / CELL), 0, writer->columns),
      top = (int)CLAMP(round(frame.y / CELL), 0, writer->rows);
  int right = (int)CLAMP(round((frame.x + frame.width) / CELL), 0, writer->columns);
  int bottom = (int)CLAMP(round((frame.y + frame.height) / CELL), 0, writer->rows);
  for (int row = top; row < bottom; row++)
    for (int column = left; column < right; column++) {
      bool *taken = &writer->taken[row * writer->columns + column];
      if (*taken && !take)
        return false;
      *taken = *taken || take;
    }
  return true;
}

typedef struct {
  double x, y, size;
  bool upward, stacked;
  double name_width, detail_width; /* the second is 0 with no detail */
} Caption;

static const double DETAIL_SCALE = 0.88;

/* Along the writing, and across it. */
static void caption_extent(const Caption *caption, double extent[2]) {
  bool two_lines = caption->stacked && caption->detail_width > 0;
  extent[0] =
      caption->size * (caption->stacked ? MAX(caption->name_width, caption->detail_width)
                                        : caption->name_width + 0.6 + caption->detail_width);
  extent[1] = caption->size * (two_lines ? 2.2 : 1);
}

static void write_caption(Writer *writer, const Caption *caption, const char *name,
                          const char *detail, bool backed) {
  double extent[2];
  caption_extent(caption, extent);
  bool up = caption->upward;
  Frame frame = around(caption->x, caption->y, extent[up] + 1, extent[!up] + 1);
  visit(writer, frame, true);
  if (backed)
    draw_box(writer->layers[BACKS], frame, (Pen){.fill = COLOUR_PAPER});
  for (int line = 0; line < (detail ? 2 : 1); line++) {
    double width = caption->size * (line ? caption->detail_width : caption->name_width);
    double along = caption->stacked ? 0 : (line ? 1 : -1) * (extent[0] - width) / 2;
    double across = caption->stacked && detail ? (line ? 0.62 : -0.56) * caption->size : 0;
    Lettering lettering = {caption->size * (line ? DETAIL_SCALE : 1), .bold = !line, .upward = up,
                           .anchor = ANCHOR_MIDDLE, .room = width + 2};
    draw_text(writer->layers[line ? DETAILS : NAMES], caption->x + (up ? across : along),
              caption->y + (up ? -along : across), lettering, line ? detail : name);
  }
}

bool writer_name(Writer *writer, Frame piece, const char *name, const char *detail, bool backed) {
  static const double sizes[] = {9.5, 8, 6.8, 5.8};
  if (MIN(piece.width, piece.height) < 6.5)
    return false;
  Caption caption = {piece.x + piece.width / 2, piece.y + piece.height / 2,
                     .name_width = drawing_text_width(name, 1.05),
                     .detail_width = detail ? drawing_text_width(detail, DETAIL_SCALE) : 0};
  /* Level writing is worth one size. */
  for (int attempt = 0; attempt < 10; attempt++) {
    caption.upward = attempt % 2;
    int size = attempt / 2 - caption.upward;
    for (int form = 0; form < (detail ? 2 : 1) && size >= 0 && size < 4; form++) {
      caption.size = sizes[size];
      caption.stacked = form == 0;
      double extent[2];
      caption_extent(&caption, extent);
      if (extent[caption.upward] + 0.3 * caption.size <= piece.width &&
          extent[!caption.upward] + 0.12 * caption.size <= piece.height) {
        write_caption(writer, &caption, name, detail, backed);
        return true;
      }
    }
  }
  return false;
}

bool writer_tag(Writer *writer, double x, double y, const char *key, Colour colour, double apart) {
  Frame frame = around(x, y, drawing_text_width(key, 7) + 3, 9);
  if (!visit(writer, around(x, y, frame.width + 2 * apart, frame.height + 2 * apart), false))
    return false;
  visit(writer, frame, true);
  draw_box(writer->layers[TAGS], frame, (Pen){colour, COLOUR_INK, .weight = 0.5});
  draw_text(writer->layers[KEYS], x, y, (Lettering){6.5, .bold = true, .anchor = ANCHOR_MIDDLE},
            key);
  return true;
}

/* Sets `to` to the index-th place around a point, the nearest first. Returns false if that lies off
 * the picture. */
static bool place_around(const Writer *writer, double x, double y, int index, double to[2]) {
  const Drawing *all = writer->layers[BACKS];
  int ring = 1 + index / 8;
  to[0] = x + 11 * ring * cos((index + 0.5) * G_PI / 4);
  to[1] = y + 11 * ring * sin((index + 0.5) * G_PI / 4);
  return to[0] > 8 && to[1] > 6 && to[0] < all->width - 8 && to[1] < all->height - 6;
}

static void lead(Writer *writer, double x, double y, const double to[2]) {
  draw_line(writer->layers[BACKS], x, y, to[0], to[1], (Pen){.line = COLOUR_INK, .weight = 0.6});
  draw_oval(writer->layers[BACKS], around(x, y, 2.4, 2.4), (Pen){.fill = COLOUR_INK});
}

void writer_call_out(Writer *writer, double x, double y, const char *key, Colour colour) {
  double to[2];
  for (int index = 0; index < 8 * 12; index++)
    if (place_around(writer, x, y, index, to) && writer_tag(writer, to[0], to[1], key, colour, 0)) {
      lead(writer, x, y, to);
      return;
    }
}

bool writer_badge_aside(Writer *writer, double x, double y, int number) {
  double to[2];
  for (int index = 0; index < 8 * 2; index++)
    if (place_around(writer, x, y, index, to) && writer_badge(writer, to[0], to[1], number)) {
      lead(writer, x, y, to);
      return true;
    }
  return false;
}

bool writer_badge(Writer *writer, double x, double y, int number) {
  Text text = text_of("%d", number);
  Frame frame = around(x, y, MAX(10, drawing_text_width(text.s, 6.5) + 3), 10);
  if (!visit(writer, frame, false))
    return false;
  visit(writer, frame, true);
  draw_oval(writer->layers[BADGES], frame, (Pen){.fill = COLOUR_INK});
  draw_text(writer->layers[NUMBERS], x, y,
            (Lettering){6.5, COLOUR_PAPER, .bold = true, .anchor = ANCHOR_MIDDLE}, text.s);
  return true;
}

static const Pen FINE = {.line = COLOUR_MUTED, .weight = 0.5};

void draw_dimension(Drawing *drawing, Frame line, const char *text) {
  bool up = line.width == 0;
  double length = up ? line.height : line.width;
  double arm = MAX(0, (length - drawing_text_width(text, 8)) / 2 - 3);
  for (int end = 0; end < 2 && arm > 0; end++) {
    double x = line.x + end * line.width, y = line.y + end * line.height, reach = end ? -arm : arm;
    draw_line(drawing, x, y, x + (up ? 0 : reach), y + (up ? reach : 0), FINE);
    draw_line(drawing, x - 3 * up, y - 3 * !up, x + 3 * up, y + 3 * !up, FINE);
  }
  draw_text(drawing, line.x + line.width / 2, line.y + line.height / 2,
            (Lettering){8, .upward = up, .anchor = ANCHOR_MIDDLE}, text);
}

void draw_arrow(Drawing *drawing, double from, double to, double y) {
  draw_line(drawing, from, y, to, y, FINE);
  draw_line(drawing, to - 4, y - 2.2, to, y, FINE);
  draw_line(drawing, to - 4, y + 2.2, to, y, FINE);
}
