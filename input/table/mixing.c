#include "input/table/mixing.h"

#include <math.h>
#include <string.h>

#include "input/table/switches.h"
#include "model/plant/materials.h"
#include "model/words.h"

/* A board's real thickness may be this far from the one that it is sold as. */
static const double NOMINAL = 0.04;
/* And one that was converted from another unit, this far. */
static const double ROUNDED = 0.001;

/* In millimetres if it names a unit, and else as it stands, as a gauge does; NAN for a name. */
static double thickness_of(const char *text, bool *has_unit) {
  g_autofree char *plain = g_strdelimit(g_strdup(text + strspn(text, "~ ")), ",", '.');
  char *end = NULL;
  double figure = g_ascii_strtod(plain, &end);
  g_autofree char *after = words_key(end);
  Length length = 0, stated = 0;
  *has_unit = false;
  if (end > plain && (!*end || (*after && words_rank("ga|gauge|gage", after) >= 0)))
    return figure;
  if (length_parse_measure(plain, unit_length(UNIT_MM), &length, &stated))
    return NAN;
  *has_unit = stated > 0;
  return length_in(length, UNIT_MM);
}

/* With `slack`, only two figures can differ. */
static bool are_alike(const char *a, const char *b, double slack) {
  bool units[2];
  double sizes[] = {thickness_of(a, &units[0]), thickness_of(b, &units[1])};
  if (isnan(sizes[0]) || isnan(sizes[1]))
    return slack > 0 || headers_alike(a, b);
  double within = MAX(slack, units[0] || units[1] ? ROUNDED : 0) * MAX(sizes[0], sizes[1]);
  if (fabs(sizes[0] - sizes[1]) <= within)
    return true;
  /* A bare figure may be in inches. */
  return units[0] != units[1] &&
         fabs(sizes[units[0]] * length_in(INCH, UNIT_MM) - sizes[units[1]]) <= within;
}

/* The cell, with the header's unit if it names none. Returns a new string, or NULL. */
static char *value_at(const Listing *listing, const Row *row, int column) {
  const char *text = row_cell(row, column);
  Length unit = header_at(&listing->header, column)->unit;
  if (!text || switches_off_by(listing, row) >= 0 || words_rank("-|--|–|—|n/a|N/A|NULL", text) >= 0)
    return NULL;
  for (int u = 0; UNIT_NAMES[u] && !*sale_unit_after_figure(text) && g_ascii_isdigit(*text); u++)
    if (unit_length((Unit)u) == unit)
      return g_strconcat(text, " ", UNIT_NAMES[u], NULL);
  return g_strdup(text);
}

static void stop_mixing(const Listing *listing, const Row *row, int column, const char *first,
                        const char *second) {
  g_autoptr(GString) joined = g_string_new(NULL);
  int material = listing_column(listing, "material");
  for (int part = material; part >= 0; part = header_at(&listing->header, part)->next_part - 1)
    g_string_append_printf(joined, "%s+", header_at(&listing->header, part)->text);
  g_string_append(joined, header_at(&listing->header, column)->text);
  listing_stop(listing, row->line, column,
               "%.60s comes as \"%.60s\" and as \"%.60s\", and a run would mix them. Keep them "
               "apart with --column material=\"%s\"",
               row_cell(row, material) ? row_cell(row, material) : "the material", first, second,
               joined->str);
  listing_offer(listing, "part of the material", "column",
                g_string_prepend(joined, "material=")->str);
}

/* `known` has the first value of each material. Returns whether all agree with it. */
static bool check_against(const Listing *listing, int column, GHashTable *known) {
  int material = listing_column(listing, "material");
  for (guint r = 0; r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    g_autofree char *value = value_at(listing, row, column);
    g_autofree char *key = material_key(row_cell(row, material) ? row_cell(row, material) : "");
    const char *first = g_hash_table_lookup(known, key);
    if (value && !first) {
      g_hash_table_insert(known, g_steal_pointer(&key), g_steal_pointer(&value));
    } else if (value && strcmp(first, value) != 0 && !are_alike(first, value, 0)) {
      stop_mixing(listing, row, column, first, value);
      return false;
    }
  }
  return true;
}

void mixing_check_column(const Listing *listing, int column) {
  g_autoptr(GHashTable) known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
  check_against(listing, column, known);
}

/* Stock with no material serves every order, so it must be as thick as each. */
static void check_common_stock(const Listing *listing, int column, GHashTable *ordered) {
  int material = listing_column(listing, "material");
  for (guint r = 0; r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    g_autofree char *value = row_cell(row, material) ? NULL : value_at(listing, row, column);
    if (!value)
      continue;
    const char *other = NULL;
    g_autoptr(GList) all = g_hash_table_get_values(ordered);
    for (const GList *each = all; each; each = each->next)
      if (!are_alike(each->data, value, NOMINAL) && (!other || strcmp(each->data, other) < 0))
        other = each->data;
    if (other)
      listing_stop(
          listing, row->line, column,
          "this stock is \"%.60s\" thick and has no material, so it would serve orders that are "
          "\"%.60s\" too. Give it its material",
          value, other);
    return;
  }
}

void mixing_check_thickness(const Listing *listing) {
  int column = listing_column(listing, "thickness");
  GHashTable *known = listing->reading->thicknesses;
  guint before = listing->reading->faults->len;
  if (column >= 0 && listing->role == ROLE_STOCK && !g_hash_table_contains(known, ""))
    check_common_stock(listing, column, known);
  if (column >= 0 && listing->reading->faults->len == before)
    check_against(listing, column, known);
}
