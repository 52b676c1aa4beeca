#include "reports/drawings/line.h"

#include "model/plant/lines.h"
#include "model/plant/remnants.h"
#include "reports/drawings/roll.h"

/* In points: the least between two cuts that can be told apart, and between their figures. */
static const double LEAST_APART = 1.5, FIGURES_APART = 8.5;

static double scale_for_all(const Job *job, double width) {
  Length longest = 1;
  for (int s = 0; s < job->n_stocks; s++)
    longest = MAX(longest, job->stocks[s].length);
  return width / (double)longest;
}

static Frame span_of(Frame bar, double scale, Length at, Length size) {
  return (Frame){bar.x + scale * (double)at, bar.y, scale * (double)size, bar.height};
}

/* Its name over its size; upward where it is narrow; nothing where even that has no room. */
static void write_on(Drawing *drawing, Frame frame, const char *name, const char *size) {
  double x = frame.x + frame.width / 2, y = frame.y + frame.height / 2,
         points = frame.height > 40 ? 9.5 : 7;
  g_autofree char *printable = words_printable(name);
  Lettering lettering = {points, .bold = true, .anchor = ANCHOR_MIDDLE, .room = frame.width - 3};
  if (MAX(drawing_text_width(size, points),
          MIN(drawing_text_width(printable, points), frame.height)) <= lettering.room) {
    draw_short_text(drawing, x, y - 0.6 * points, lettering, printable);
    lettering.bold = false;
    draw_text(drawing, x, y + 0.6 * points, lettering, size);
  } else if (frame.width >= 7) {
    g_autofree char *both =
        frame.height > 40 ? g_strjoin(", ", printable, size, NULL) : g_strdup(printable);
    draw_short_text(drawing, x, y,
                    (Lettering){MIN(points - 1, frame.width - 1), .upward = true,
                                .anchor = ANCHOR_MIDDLE, .room = frame.height - 2},
                    both);
  }
}

/* Like pieces that stand together are one box, with a tick at each cut. */
static void draw_pieces(Drawing *drawing, const Job *job, const Piece *first, int alike, Frame bar,
                        double scale) {
  const Piece *last = first + alike - 1;
  Frame frame = span_of(bar, scale, first->at[AXIS_X],
                        last->at[AXIS_X] + last->size[AXIS_X] - first->at[AXIS_X]);
  draw_box(drawing, frame, (Pen){colour_of_order(first->order), COLOUR_INK, .weight = 0.8});
  double tick = bar.height > 40 ? bar.height / 4 : 4;
  for (const Piece *piece = first + 1; piece <= last && frame.width / alike >= LEAST_APART; piece++)
    for (int end = 0; end < 2; end++) {
      double x = bar.x + scale * (double)piece->at[AXIS_X], y = bar.y + end * (bar.height - tick);
      draw_line(drawing, x, y, x, y + tick, (Pen){.line = COLOUR_INK, .weight = 0.7});
    }
  Text size = length_text(first->size[AXIS_X], job->rules.unit);
  write_on(drawing, frame, job->orders[first->order].id,
           alike > 1 ? text_of("%d x %s", alike, size.s).s : size.s);
}

static void draw_row(Drawing *drawing, const Job *job, const Pattern *pattern, Frame bar,
                     double scale) {
  draw_box(drawing, span_of(bar, scale, 0, job->stocks[pattern->stock].length),
           (Pen){0, COLOUR_INK, 0.8, .hatched = true});
  for (int p = 0, alike = 0; p < pattern->n_pieces; p += alike) {
    alike = line_alike(pattern, p);
    draw_pieces(drawing, job, &pattern->pieces[p], alike, bar, scale);
  }
  g_autoptr(GArray) remnants = pattern_remnants(job, pattern);
  for (guint r = 0; r < remnants->len; r++) {
    const Offcut *end = &g_array_index(remnants, Offcut, r);
    Frame frame = span_of(bar, scale, end->at[AXIS_X], end->size[AXIS_X]);
    draw_box(drawing, frame, (Pen){COLOUR_PANEL, COLOUR_INK, .weight = 0.8});
    write_on(drawing, frame, "remnant", length_text(end->size[AXIS_X], job->rules.unit).s);
  }
}

/* Where cuts crowd, the later figures give way; the table has them all. */
static void draw_knives(Drawing *drawing, const Diagram *diagram, Frame bar, double scale) {
  g_autoptr(GArray) knives = line_knives(diagram->job, diagram->pattern);
  double last = -G_MAXDOUBLE;
  for (guint k = 0; k < knives->len; k++) {
    Length at = g_array_index(knives, Length, k);
    double x = bar.x + scale * (double)at;
    if (x - last < FIGURES_APART)
      continue;
    draw_line(drawing, x, bar.y - 6, x, bar.y, (Pen){.line = COLOUR_INK, .weight = 0.8});
    draw_text(drawing, last = x, bar.y - 8, (Lettering){8, .upward = true, .room = bar.y - 9},
              length_text(at, diagram->job->rules.unit).s);
  }
}

Drawing *line_drawing(const Diagram *diagram, double width, bool detailed) {
  enum { SIDE = 8, TOP = 50, BAR = 72, BOTTOM = 20, OUTLINE = 30 };
  const Job *job = diagram->job;
  const Stock *stock = &job->stocks[diagram->pattern->stock];
  Drawing *drawing = drawing_new(width, detailed ? TOP + BAR + BOTTOM : OUTLINE, diagram->title);
  if (!detailed) {
    draw_row(drawing, job, diagram->pattern, (Frame){1, 1, 0, OUTLINE - 2},
             scale_for_all(job, width - 2));
    return drawing;
  }
  Frame bar = {SIDE, TOP, width - 2 * SIDE, BAR};
  double scale = bar.width / (double)stock->length;
  draw_row(drawing, job, diagram->pattern, bar, scale);
  draw_knives(drawing, diagram, bar, scale);
  Unit unit = job->rules.unit;
  draw_text(drawing, SIDE, TOP + BAR + 11, (Lettering){7.5, .colour = COLOUR_MUTED},
            text_of("%s %s %s%s%s; above it the %s, from the left; hatched is waste",
                    length_text(stock->length, unit).s, UNIT_NAMES[unit],
                    stock->line == LINE_WIDTH ? "wide" : "long", stock->grams ? ", " : "",
                    stock->grams ? grams_text(stock->grams, unit).s : "",
                    stock->line == LINE_WIDTH ? "knives" : "cuts")
                .s);
  return drawing;
}

static void draw_staying(Drawing *drawing, const Job *job, const Run *run, Frame gap,
                         double scale) {
  g_autoptr(GArray) knives = line_knives(job, run->pattern);
  g_autofree bool *kept = line_knives_kept(job, run[-1].pattern, knives);
  for (guint k = 0; k < knives->len; k++) {
    double x = gap.x + scale * (double)g_array_index(knives, Length, k);
    if (kept[k])
      draw_line(drawing, x, gap.y, x, gap.y + gap.height,
                (Pen){.line = COLOUR_ACCENT, .weight = 1.6});
  }
}

Drawing *line_line_up(const Plan *plan, guint first, guint count, double width) {
  const Job *job = plan->job;
  count = MIN(count, plan->runs->len - first);
  Drawing *drawing =
      drawing_new(width, count * (LINE_UP_BAR + LINE_UP_GAP) + 1, "The line-up of the runs");
  double scale = scale_for_all(job, width - LINE_UP_CAPTIONS - 1);
  for (guint r = first; r < first + count; r++) {
    const Run *run = runs_at(plan->runs, r);
    double y = (r - first) * (LINE_UP_BAR + LINE_UP_GAP) + LINE_UP_GAP;
    if (r > 0 && job_line(job) == LINE_WIDTH)
      draw_staying(drawing, job, run, (Frame){LINE_UP_CAPTIONS, y - LINE_UP_GAP, 0, LINE_UP_GAP},
                   scale);
    draw_row(drawing, job, run->pattern, (Frame){LINE_UP_CAPTIONS, y, 0, LINE_UP_BAR}, scale);
    roll_caption(drawing, job, run, y);
  }
  return drawing;
}
