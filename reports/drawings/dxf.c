/* AutoCAD 2000's version of the format: the first that can state its unit. frame.dxf has the
 * tables, blocks and objects that every such file needs. Its y runs upward, so a pattern is turned
 * over to look as it does in the reports. */
#include "reports/drawings/dxf.h"

#include "model/plant/lines.h"
#include "reports/forms/page.h"

extern const unsigned char frame_dxf[];

static const char *const LAYERS[] = {"SHEET", "PIECES", "CUTS", "LABELS", "BLANKS"};
enum { SHEET, PIECES, CUTS, LABELS, BLANKS };

/* Handles in the frame: that of the model space, and one above them all. */
enum { MODEL_SPACE = 0x1F, FIRST_HANDLE = 0x100 };

typedef struct {
  GString *page;
  Unit unit;
  Length left, top; /* of the pattern in hand */
  unsigned handle;  /* the next that is free */
} Plotter;

static void put(GString *page, int code, const char *value) {
  g_string_append_printf(page, "%3d\r\n%s\r\n", code, value);
}

static void put_length(const Plotter *plotter, int code, Length length) {
  Text figure = number_text(ABS(length), unit_length(plotter->unit), 9);
  put(plotter->page, code, length < 0 ? text_of("-%s", figure.s).s : figure.s);
}

static void put_point(const Plotter *plotter, int code, Length x, Length y) {
  put_length(plotter, code, plotter->left + x);
  put_length(plotter, code + 10, plotter->top - y);
}

/* Returns its handle. `subclass` may be NULL. */
static unsigned open_entity(Plotter *plotter, const char *kind, const char *subclass, int layer,
                            unsigned owner) {
  put(plotter->page, 0, kind);
  put(plotter->page, 5, text_of("%X", plotter->handle).s);
  put(plotter->page, 330, text_of("%X", owner).s);
  put(plotter->page, 100, "AcDbEntity");
  put(plotter->page, 8, LAYERS[layer]);
  if (subclass)
    put(plotter->page, 100, subclass);
  return plotter->handle++;
}

static void plot_box(Plotter *plotter, int layer, const Length at[2], const Length size[2]) {
  unsigned line = open_entity(plotter, "POLYLINE", "AcDb2dPolyline", layer, MODEL_SPACE);
  g_string_append(plotter->page, " 66\r\n1\r\n 10\r\n0\r\n 20\r\n0\r\n 70\r\n1\r\n");
  for (int corner = 0; corner < 4; corner++) {
    open_entity(plotter, "VERTEX", "AcDbVertex", layer, line);
    put(plotter->page, 100, "AcDb2dVertex");
    put_point(plotter, 10, at[AXIS_X] + (corner == 1 || corner == 2 ? size[AXIS_X] : 0),
              at[AXIS_Y] + (corner < 2 ? size[AXIS_Y] : 0));
  }
  open_entity(plotter, "SEQEND", NULL, layer, line);
}

static void plot_cut(Plotter *plotter, const Cut *cut) {
  open_entity(plotter, "LINE", "AcDbLine", CUTS, MODEL_SPACE);
  for (int end = 0; end < 2; end++) {
    Length along = end ? cut->to : cut->from;
    put_point(plotter, 10 + end, cut->axis == AXIS_X ? cut->at : along,
              cut->axis == AXIS_X ? along : cut->at);
  }
}

/* The file is ASCII, and "\", "^" and "%%" would start commands. A value holds 255 characters. */
static char *escaped_text(const char *printable) {
  g_autofree gunichar2 *units = g_utf8_to_utf16(printable, -1, NULL, NULL, NULL);
  GString *text = g_string_new(NULL);
  for (const gunichar2 *c = units; c && *c && text->len <= 248; c++)
    if (*c > '~' || *c == '\\' || *c == '^' || (*c == '%' && c[1] == '%'))
      g_string_append_printf(text, "\\U+%04X", *c);
    else
      g_string_append_c(text, (char)*c);
  return g_string_free(text, FALSE);
}

static void plot_label(Plotter *plotter, const Length at[2], const Length size[2],
                       const char *label) {
  g_autofree char *printable = words_printable(label);
  g_autofree char *text = escaped_text(printable);
  int along = size[AXIS_Y] > 2 * size[AXIS_X];
  Length height = MIN(size[!along] / 4, size[along] / (page_text_width(printable) + 2));
  open_entity(plotter, "TEXT", "AcDbText", LABELS, MODEL_SPACE);
  Length x = at[AXIS_X] + size[AXIS_X] / 2, y = at[AXIS_Y] + size[AXIS_Y] / 2;
  put_point(plotter, 10, x, y);
  put_length(plotter, 40, MAX(height, MILLIMETRE / 100));
  put(plotter->page, 1, text);
  put(plotter->page, 50, along ? "90" : "0");
  put(plotter->page, 72, "1");
  put_point(plotter, 11, x, y);
  put(plotter->page, 100, "AcDbText");
  put(plotter->page, 73, "2");
}

static void plot_piece(Plotter *plotter, const Job *job, const Piece *piece) {
  const Order *order = &job->orders[piece->order];
  plot_box(plotter, PIECES, piece->at, piece->size);
  plot_label(plotter, piece->at, piece->size, order->id);
  for (int b = 0; b < piece->blanks && order->step; b++) {
    Length along = b * order->step + order->length / 2, across = order->width / 2;
    open_entity(plotter, "POINT", "AcDbPoint", BLANKS, MODEL_SPACE);
    put_point(plotter, 10, piece->at[AXIS_X] + (piece->rotated ? across : along),
              piece->at[AXIS_Y] + (piece->rotated ? along : across));
  }
}

/* The first chop of each lane. Returns the longest. */
static Length plot_lanes(Plotter *plotter, const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  g_autoptr(GArray) slits = diagram_slits(diagram);
  Length longest = 0;
  guint slit = 0;
  for (const Lane *lane = pattern->lanes; lane < pattern->lanes + pattern->n_lanes; lane++) {
    const Order *order = &diagram->job->orders[lane->order];
    longest = MAX(longest, order->length);
    for (int out = 0; out < lane->outs; out++)
      plot_piece(plotter, diagram->job,
                 &(Piece){lane->order, .at = {0, g_array_index(slits, Length, slit++)},
                          .size = {order->length, order->width}});
  }
  for (slit = 0; slit < slits->len; slit++)
    plot_cut(plotter, &(Cut){1, AXIS_Y, g_array_index(slits, Length, slit), 0, longest});
  return longest;
}

/* A line has no breadth, and is drawn so many times as long as one. */
enum { LINE_SLENDERNESS = 10 };

static void plot_diagram(Plotter *plotter, const Diagram *diagram) {
  const Pattern *pattern = diagram->pattern;
  const Stock *stock = &diagram->job->stocks[pattern->stock];
  plotter->top = stock->line ? stock->length / LINE_SLENDERNESS : stock->width;
  Length size[2] = {pattern->n_lanes ? plot_lanes(plotter, diagram) : stock->length, plotter->top};
  plot_box(plotter, SHEET, (Length[]){0, 0}, size);
  for (int p = 0; p < pattern->n_pieces; p++) {
    Piece piece = pattern->pieces[p];
    piece.size[AXIS_Y] = stock->line ? size[AXIS_Y] : piece.size[AXIS_Y];
    plot_piece(plotter, diagram->job, &piece);
  }
  g_autoptr(GArray) knives = stock->line ? line_knives(diagram->job, pattern) : NULL;
  for (guint k = 0; knives && k < knives->len; k++)
    plot_cut(plotter, &(Cut){1, AXIS_X, g_array_index(knives, Length, k), 0, size[AXIS_Y]});
  for (int c = 0; c < pattern->n_cuts; c++)
    plot_cut(plotter, &pattern->cuts[c]);
  plot_label(plotter, (Length[]){0, -size[AXIS_X] / 8}, (Length[]){size[AXIS_X], size[AXIS_X] / 8},
             diagram->title);
  plotter->left += size[AXIS_X] + size[AXIS_X] / 10;
}

/* The frame has groups of a code and a value, between bars; what stands in braces is filled in. */
void dxf_append(GString *page, const GArray *diagrams) {
  static const char *const units[] = {
      [UNIT_MM] = "4", [UNIT_CM] = "5", [UNIT_M] = "6", [UNIT_IN] = "1"};
  const Diagram *each = (const Diagram *)(void *)diagrams->data;
  g_autoptr(GString) entities = g_string_new(NULL);
  Plotter plotter = {entities, diagrams->len > 0 ? each->job->rules.unit : UNIT_MM,
                     .handle = FIRST_HANDLE};
  for (guint l = 0; l < diagrams->len; l++)
    plot_diagram(&plotter, &each[l]);
  g_autoptr(GString) frame = g_string_new((const char *)frame_dxf);
  g_string_replace(frame, "{unit}", units[plotter.unit], 1);
  g_string_replace(frame, "{metric}", plotter.unit == UNIT_IN ? "0" : "1", 1);
  g_string_replace(frame, "{handle}", text_of("%X", plotter.handle).s, 1);
  g_auto(GStrv) groups = g_strsplit_set(g_strchomp(frame->str), "|\n", -1);
  for (char **group = groups; *group; group++) {
    char *value = NULL;
    int code = (int)g_ascii_strtoll(*group, &value, 10);
    if (g_str_equal(*group, "{entities}"))
      g_string_append(page, entities->str);
    else
      put(page, code, g_strstrip(value));
  }
}
