/* A picture as a list of shapes, which SVG, HTML and PDF all show alike. Sizes are in points, from
 * the top left corner. A drawing owns its texts. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* 0xRRGGBB; 0 is none. */
typedef guint32 Colour;

enum {
  COLOUR_INK = 0x1B2430,
  COLOUR_MUTED = 0x586272,
  COLOUR_RULE = 0xC9CFD8,
  COLOUR_PANEL = 0xF1F4F8,
  COLOUR_PAPER = 0xFFFFFF,
  COLOUR_ACCENT = 0x1F5FA8,
  COLOUR_ALERT = 0xB3261E,
};

/* The colour of a job's order, wherever it is shown. All are light enough to write on. */
Colour colour_of_order(int order);

typedef struct {
  Colour fill, line;
  double weight; /* of the line */
  bool dashed;
  bool hatched; /* a box of waste, in place of a fill */
} Pen;

enum { HATCH_PITCH = 4, COLOUR_HATCH = 0x8A93A1 };

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

typedef struct {
  double size;
  Colour colour; /* none is ink */
  bool bold;
  bool upward; /* it reads from the bottom up */
  Anchor anchor;
  double room; /* if it is wider than this it is narrowed; 0 for no limit */
} Lettering;

typedef struct {
  double x, y, width, height;
} Frame;

typedef enum { SHAPE_BOX, SHAPE_OVAL, SHAPE_LINE, SHAPE_BAND, SHAPE_TEXT } ShapeKind;

/* A line runs from the frame's corner to the opposite one. A text is centred on `y`. */
typedef struct {
  ShapeKind kind;
  Frame frame;
  double foot[2]; /* a band's lower edge, from left to right; its upper one is the frame's */
  Pen pen;
  Lettering lettering;
  const char *text; /* printable */
} Shape;

typedef struct {
  double width, height;
  const char *title; /* for those who cannot see it */
  GArray *shapes;
  GStringChunk *texts;
} Drawing;

Drawing *drawing_new(double width, double height, const char *title);
void drawing_free(Drawing *drawing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Drawing, drawing_free)

/* An empty array that owns the drawings put into it. */
GPtrArray *drawings_new(void);

void draw_box(Drawing *drawing, Frame frame, Pen pen);
void draw_oval(Drawing *drawing, Frame frame, Pen pen);
void draw_line(Drawing *drawing, double x1, double y1, double x2, double y2, Pen pen);
void draw_band(Drawing *drawing, Frame frame, double foot_left, double foot_right, Pen pen);
void draw_text(Drawing *drawing, double x, double y, Lettering lettering, const char *text);

/* The same, with the middle left out if it would not fit the lettering's room. */
void draw_short_text(Drawing *drawing, double x, double y, Lettering lettering, const char *text);

/* Copies `part` in, with its corner at (x, y). */
void draw_drawing(Drawing *drawing, const Drawing *part, double x, double y, double scale);

/* A generous guess at the width of valid UTF-8, since the reader's font is not known. */
double drawing_text_width(const char *text, double size);

/* Whether one setting of the pen or the font serves both. */
bool shapes_look_alike(const Shape *a, const Shape *b);
