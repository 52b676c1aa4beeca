#include "input/table/sides.h"

#include <string.h>

#include "model/words.h"

static Heading *heading_at(const GArray *headings, int column) {
  return &g_array_index(headings, Heading, column);
}

static bool has_width(const GArray *headings) {
  for (int column = 0; column < (int)headings->len; column++)
    if (heading_at(headings, column)->field == field_named("width"))
      return true;
  return false;
}

/* The first column but `other` whose header is that letter, with a unit or without; or NULL. */
static Heading *lettered(const GArray *headings, char letter, const Heading *other) {
  for (int column = 0; column < (int)headings->len; column++) {
    Heading *heading = heading_at(headings, column);
    const char *text = heading->text;
    if (heading != other && !heading->ignored && heading->match != MATCH_CHOSEN &&
        g_ascii_tolower(*text) == letter &&
        (!text[1] || (heading->unit && !g_ascii_isalpha(text[1]))))
      return heading;
  }
  return NULL;
}

static void make_side(Heading *heading, const char *name) {
  heading->field = field_named(name);
  heading->match = MATCH_LOOSE;
}

static bool has_romance_length(const GArray *headings) {
  for (int column = 0; column < (int)headings->len; column++) {
    g_autofree char *key = words_key(heading_at(headings, column)->text);
    if (heading_at(headings, column)->field == field_named("length") &&
        (g_str_has_prefix(key, "comp") || g_str_has_prefix(key, "longueur") ||
         g_str_has_prefix(key, "lung")))
      return true;
  }
  return false;
}

/* L is the width beside the Portuguese C, and the length beside the French l or the Spanish A. */
static void settle_letters(const GArray *headings) {
  Heading *l = lettered(headings, 'l', NULL), *second = lettered(headings, 'l', l);
  if (!l || has_width(headings))
    return;
  if (second && *second->text != *l->text) {
    make_side(*l->text == 'l' ? l : second, "width");
  } else if (has_romance_length(headings)) {
    make_side(l, "width");
  } else if (lettered(headings, 'c', NULL)) {
    make_side(lettered(headings, 'c', NULL), "length");
    make_side(l, "width");
  } else if (lettered(headings, 'a', NULL)) {
    make_side(lettered(headings, 'a', NULL), "width");
  }
}

static bool is_raw(const Heading *heading) {
  g_autofree char *key = words_key(heading->text);
  return heading->match == MATCH_SYNONYM &&
         (strstr(key, "cut") || strstr(key, "raw") || strstr(key, "rough") ||
          strstr(key, "zuschnitt") || strstr(key, "roh"));
}

static bool prefer_raw(const GArray *headings) {
  const Field *length = field_named("length"), *width = field_named("width");
  int raw[2] = {0, 0};
  bool beaten = false;
  for (int column = 0; column < (int)headings->len; column++) {
    const Heading *heading = heading_at(headings, column);
    if (heading->field != length && heading->field != width)
      continue;
    if (heading->match == MATCH_CHOSEN)
      return false;
    raw[heading->field == width] += is_raw(heading);
  }
  for (int column = 0; raw[0] == 1 && raw[1] == 1 && column < (int)headings->len; column++) {
    Heading *heading = heading_at(headings, column);
    if ((heading->field == length || heading->field == width) && !is_raw(heading)) {
      heading->field = NULL;
      beaten = true;
    }
  }
  return beaten;
}

bool sides_settle(const GArray *headings) {
  settle_letters(headings);
  return prefer_raw(headings);
}
