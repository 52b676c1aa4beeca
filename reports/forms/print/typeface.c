/* Text is shaped once at one size, unhinted, and scaled. Latin-1 needs no shaping, so it is set
 * from a table of glyphs, many texts in one call: a long plan has some hundred thousand. */
#include "reports/forms/print/typeface.h"

#include <pango/pangocairo.h>
#include <string.h>

enum { EM = 100, PLAIN = 256 };

typedef struct {
  PangoFontDescription *description;
  PangoFont *font;
  unsigned long glyphs[PLAIN]; /* 0 where Pango must set it */
  double advances[PLAIN];
  GHashTable *layouts; /* by text */
} Weight;

struct Typeface {
  PangoFontMap *map;
  PangoContext *context;
  Weight weights[2];
  char *unshown;
};

static cairo_scaled_font_t *scaled_font(const Weight *weight) {
  return weight->font ? pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(weight->font)) : NULL;
}

static void load_weight(Typeface *typeface, Weight *weight, bool bold) {
  weight->description = pango_font_description_new();
  pango_font_description_set_family(weight->description, "Noto Sans,Liberation Sans,Arial,Sans");
  pango_font_description_set_weight(weight->description,
                                    bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_absolute_size(weight->description, EM * PANGO_SCALE);
  weight->font = pango_context_load_font(typeface->context, weight->description);
  weight->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
  for (gunichar c = ' '; c < PLAIN && scaled_font(weight); c++) {
    char text[6];
    cairo_glyph_t *glyphs = NULL;
    int n = 0;
    cairo_scaled_font_text_to_glyphs(scaled_font(weight), 0, 0, text, g_unichar_to_utf8(c, text),
                                     &glyphs, &n, NULL, NULL, NULL);
    cairo_text_extents_t extents;
    cairo_scaled_font_glyph_extents(scaled_font(weight), glyphs, n, &extents);
    weight->glyphs[c] = n == 1 && g_unichar_isprint(c) ? glyphs[0].index : 0;
    weight->advances[c] = extents.x_advance / EM;
    cairo_glyph_free(glyphs);
  }
}

Typeface *typeface_new(void) {
  Typeface *typeface = g_new0(Typeface, 1);
  typeface->map = pango_cairo_font_map_new();
  typeface->context = pango_font_map_create_context(typeface->map);
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  pango_cairo_context_set_font_options(typeface->context, options);
  cairo_font_options_destroy(options);
  pango_context_set_round_glyph_positions(typeface->context, FALSE);
  for (int bold = 0; bold < 2; bold++)
    load_weight(typeface, &typeface->weights[bold], bold);
  return typeface;
}

void typeface_free(Typeface *typeface) {
  for (Weight *weight = typeface->weights; weight < typeface->weights + 2; weight++) {
    g_hash_table_unref(weight->layouts);
    g_clear_object(&weight->font);
    pango_font_description_free(weight->description);
  }
  g_object_unref(typeface->context);
  g_object_unref(typeface->map);
  g_free(typeface->unshown);
  g_free(typeface);
}

/* In ems; -1 if the table cannot set it. */
static double plain_width(const Weight *weight, const char *text) {
  double width = 0;
  for (; *text; text = g_utf8_next_char(text)) {
    gunichar c = g_utf8_get_char(text);
    if (c >= PLAIN || weight->glyphs[c] == 0)
      return -1;
    width += weight->advances[c];
  }
  return width;
}

static PangoLayout *layout_new(const Typeface *typeface, const Weight *weight, const char *text) {
  PangoLayout *layout = pango_layout_new(typeface->context);
  pango_layout_set_font_description(layout, weight->description);
  pango_layout_set_auto_dir(layout, FALSE);
  pango_layout_set_single_paragraph_mode(layout, TRUE);
  pango_layout_set_text(layout, text, -1);
  return layout;
}

static PangoLayout *layout_of(Typeface *typeface, const Weight *weight, const char *text) {
  PangoLayout *layout = g_hash_table_lookup(weight->layouts, text);
  if (layout)
    return layout;
  layout = layout_new(typeface, weight, text);
  g_hash_table_insert(weight->layouts, g_strdup(text), layout);
  if (!typeface->unshown && pango_layout_get_unknown_glyphs_count(layout) > 0)
    typeface->unshown = g_strdup(text);
  return layout;
}

double typeface_width(Typeface *typeface, const char *text, const Lettering *lettering) {
  const Weight *weight = &typeface->weights[lettering->bold];
  double ems = plain_width(weight, text);
  if (ems >= 0)
    return ems * lettering->size;
  int width = 0;
  pango_layout_get_size(layout_of(typeface, weight, text), &width, NULL);
  return lettering->size * width / (EM * PANGO_SCALE);
}

static void wrap_plain(const Weight *weight, const char *text, double room, GPtrArray *lines) {
  while (*text) {
    const char *end = text, *space = NULL;
    for (double width = 0; *end; end = g_utf8_next_char(end)) {
      space = *end == ' ' && end > text ? end : space;
      width += weight->advances[g_utf8_get_char(end)];
      if (width > room && end > text)
        break;
    }
    end = *end && space ? space : end;
    g_ptr_array_add(lines, g_strndup(text, (size_t)(end - text)));
    text = end + strspn(end, " ");
  }
}

char **typeface_wrap(Typeface *typeface, const char *text, const Lettering *lettering) {
  const Weight *weight = &typeface->weights[lettering->bold];
  double room = (lettering->room + 0.01) / lettering->size;
  GPtrArray *lines = g_ptr_array_new();
  if (plain_width(weight, text) >= 0) {
    wrap_plain(weight, text, room, lines);
  } else if (typeface_width(typeface, text, lettering) <= lettering->room + 0.01) {
    g_ptr_array_add(lines, g_strdup(text));
  } else {
    g_autoptr(PangoLayout) layout = layout_new(typeface, weight, text);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_width(layout, (int)(room * EM * PANGO_SCALE));
    for (const GSList *link = pango_layout_get_lines_readonly(layout); link; link = link->next) {
      const PangoLayoutLine *line = link->data;
      g_ptr_array_add(lines, g_strchomp(g_strndup(text + line->start_index, (size_t)line->length)));
    }
  }
  g_ptr_array_add(lines, NULL);
  return (char **)g_ptr_array_free(lines, FALSE);
}

static void add_glyphs(GArray *glyphs, const Weight *weight, const Shape *shape, double x,
                       double y) {
  for (const char *at = shape->text; *at; at = g_utf8_next_char(at)) {
    gunichar c = g_utf8_get_char(at);
    g_array_append_vals(glyphs, &(cairo_glyph_t){weight->glyphs[c], x, y}, 1);
    x += weight->advances[c] * shape->lettering.size;
  }
}

static void show_glyphs(cairo_t *cairo, const Weight *weight, double size, GArray *glyphs) {
  if (glyphs->len == 0)
    return;
  cairo_set_font_face(cairo, cairo_scaled_font_get_font_face(scaled_font(weight)));
  cairo_set_font_size(cairo, size);
  cairo_show_glyphs(cairo, (cairo_glyph_t *)(void *)glyphs->data, (int)glyphs->len);
  g_array_set_size(glyphs, 0);
}

void typeface_show(Typeface *typeface, void *cairo, const Shape *texts, guint n) {
  const Weight *weight = &typeface->weights[texts->lettering.bold];
  double size = texts->lettering.size, drop = 0.35 * size;
  g_autoptr(GArray) glyphs = g_array_new(FALSE, FALSE, sizeof(cairo_glyph_t));
  for (const Shape *shape = texts; shape < texts + n; shape++) {
    const Lettering *lettering = &shape->lettering;
    double width = typeface_width(typeface, shape->text, lettering);
    double start = -width * lettering->anchor / 2;
    bool plain = plain_width(weight, shape->text) >= 0;
    bool narrowed = lettering->room > 0 && width > lettering->room + 0.02;
    if (plain && !narrowed && !lettering->upward) {
      add_glyphs(glyphs, weight, shape, shape->frame.x + start, shape->frame.y + drop);
      continue;
    }
    show_glyphs(cairo, weight, size, glyphs);
    cairo_save(cairo);
    cairo_translate(cairo, shape->frame.x, shape->frame.y);
    cairo_rotate(cairo, lettering->upward ? -G_PI / 2 : 0);
    cairo_scale(cairo, narrowed ? lettering->room / width : 1, 1);
    if (plain) {
      add_glyphs(glyphs, weight, shape, start, drop);
      show_glyphs(cairo, weight, size, glyphs);
    } else {
      cairo_move_to(cairo, start, drop);
      cairo_scale(cairo, size / EM, size / EM);
      pango_cairo_show_layout_line(
          cairo, pango_layout_get_line_readonly(layout_of(typeface, weight, shape->text), 0));
      cairo_new_path(cairo);
    }
    cairo_restore(cairo);
  }
  show_glyphs(cairo, weight, size, glyphs);
}

const char *typeface_unshown(const Typeface *typeface) { return typeface->unshown; }
