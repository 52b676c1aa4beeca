#include "input/cells/units.h"

#include <string.h>

#include "input/table/switches.h"
#include "model/measures/basis.h"
#include "model/words.h"

static const char *unit_cell(const Listing *listing, const Row *row, int column) {
  const Field *field = header_at(&listing->header, column)->field;
  const char *text = field && strcmp(field->name, "unit") == 0 ? row_cell(row, column) : NULL;
  return text && words_rank("-|--|–|—|n/a|N/A|NULL", text) < 0 ? text : NULL;
}

/* Metres and feet there are as likely to measure the quantity, so they are not taken. */
Length units_of_sizes(const Listing *listing, const Row *row) {
  for (int column = 0; column < (int)listing->header.headings->len; column++) {
    const char *text = unit_cell(listing, row, column);
    Length unit = text ? length_of_unit_named(text) : 0;
    if (unit > 0 && unit <= INCH)
      return unit;
  }
  return 0;
}

/* Of several unit columns, that which follows the amount speaks of it. */
static const char *named_for(const Listing *listing, const Row *row, int amount) {
  int n = (int)listing->header.headings->len;
  for (int step = 1; step < n; step++) {
    const char *text = unit_cell(listing, row, (amount + step) % n);
    if (text && sale_unit_named(text))
      return text;
  }
  return NULL;
}

static const SaleUnit *unit_at(const Listing *listing, const Row *row, int column, bool is_length) {
  const char *text = row_cell(row, column), *after = text ? sale_unit_after_figure(text) : "";
  const Heading *heading = header_at(&listing->header, column);
  if (!*after && heading->sale_unit)
    return is_length && heading->unit ? NULL : heading->sale_unit;
  const char *name = *after                       ? after
                     : is_length && heading->unit ? NULL
                                                  : named_for(listing, row, column);
  return name && !(is_length && length_of_unit_named(name)) ? sale_unit_named(name) : NULL;
}

static bool is_roll(const Columns *columns, const Row *row) {
  const Listing *listing = columns->listing;
  return listing->role == ROLE_STOCK && !line_of_machine(columns->rules->machine) &&
         listing_column(listing, "size") < 0 &&
         !columns_cell(&(Column){.kind = CELL_SIZE, .index = listing_column(listing, "length")},
                       row)
              .text;
}

static bool weighs(const SaleUnit *unit) { return unit && unit->what == SOLD_BY_WEIGHT; }

const SaleUnit *units_of_weights(const Columns *columns, int index) {
  const SaleUnit *unit = header_at(&columns->listing->header, index)->sale_unit;
  return weighs(unit) ? unit : sale_unit_named(unit_weight_name(columns->rules->unit));
}

/* The column of weights that this one is, or is a limit on in this row; or -1. */
static int weight_that_rules(const Columns *columns, const Column *column, const Row *row) {
  if (column->kind == CELL_WEIGHT)
    return column->index;
  EACH_FOUND_COLUMN(other, columns) {
    if (words_rank("min|max", column->name) >= 0 && g_str_equal(other->name, "weight") &&
        columns_cell(other, row).text)
      return other->index;
  }
  return -1;
}

/* NULL where the cell names a unit that is no weight. */
static const SaleUnit *weight_at(const Columns *columns, const Row *row, int column, int weight) {
  const SaleUnit *own = unit_at(columns->listing, row, column, false),
                 *other = unit_at(columns->listing, row, weight, false);
  if (weighs(own) || *sale_unit_after_figure(row_cell(row, column)))
    return weighs(own) ? own : NULL;
  return weighs(other) ? other : units_of_weights(columns, weight);
}

const SaleUnit *units_of_amount(const Columns *columns, const Column *column, const Row *row) {
  const Listing *listing = columns->listing;
  const char *text = column->measured ? columns_cell(column, row).text : NULL;
  if (!text || !strpbrk(text, "0123456789"))
    return NULL;
  int weight = weight_that_rules(columns, column, row);
  if (weight >= 0)
    return weight_at(columns, row, column->index, weight);
  bool roll = is_roll(columns, row);
  const SaleUnit *unit = unit_at(listing, row, column->index, roll);
  int quantity = listing->role == ROLE_ORDERS ? listing_column(listing, "quantity") : -1;
  if (!unit && !*sale_unit_after_figure(text) &&
      quantity >= 0) /* a limit is in the quantity's unit */
    unit = unit_at(listing, row, quantity, false);
  return sale_unit_converts(unit) && !(roll && unit->what == SOLD_BY_PIECES) ? unit : NULL;
}

static bool is_understood(const Columns *columns, const Row *row, const char *text) {
  const Listing *listing = columns->listing;
  Length length = length_of_unit_named(text);
  int amount = listing_column(listing, listing->role == ROLE_STOCK ? "available" : "quantity");
  const char *figure = row_cell(row, amount);
  bool speaks_for_itself =
      !figure || *sale_unit_after_figure(figure) || header_at(&listing->header, amount)->sale_unit;
  if (sale_unit_named(text) || (length > 0 && length <= INCH) ||
      length == unit_length(columns->rules->unit))
    return true;
  return speaks_for_itself ||
         (is_roll(columns, row) && length == unit_roll_length(columns->rules->unit));
}

void units_check(const Columns *columns) {
  const Listing *listing = columns->listing;
  for (int column = 0; column < (int)listing->header.headings->len; column++)
    for (guint r = 0; r < listing->rows->len; r++) {
      const Row *row = listing_row(listing, r);
      const char *text = unit_cell(listing, row, column);
      if (!text || is_understood(columns, row, text) || switches_off_by(listing, row) >= 0)
        continue;
      if (length_of_unit_named(text))
        listing_stop(listing, row->line, column,
                     "\"%.60s\" could measure the sizes or the amount. Write it in the header or "
                     "the cells that it is meant for",
                     text);
      else
        listing_stop(listing, row->line, column,
                     "\"%.60s\" is no unit that is known. Write pcs, M (thousands), kg, t, lb, m2, "
                     "sq ft or MSF",
                     text);
      break;
    }
}
