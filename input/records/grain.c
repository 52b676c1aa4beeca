#include "input/records/grain.h"

#include "input/table/switches.h"
#include "model/rule_values.h"

/* The axis that the text names, or 0. An x, a y or a 1 with no partner in its column is a yes. */
static char axis_of(const Grains *grains, const char *text) {
  char axis = marks_axis(text), along = grains->listing->reading->grain_along;
  bool paired =
      axis == 'x' || axis == 'y' ? grains->has_x && grains->has_y : axis != '1' || grains->has_2;
  return (char)(axis && (paired || axis == along || marks_other_axis(axis) == along) ? axis : 0);
}

static Grain grain_at(const Grains *grains, const Row *row) {
  const char *text = row_cell(row, grains->column);
  if (!text)
    return GRAIN_NONE;
  char axis = axis_of(grains, text), along = grains->listing->reading->grain_along;
  if (!axis)
    return marks_grain(text, grains->by_letters);
  return axis == along                     ? GRAIN_ALONG
         : marks_other_axis(axis) == along ? GRAIN_ACROSS
                                           : GRAIN_UNKNOWN;
}

static void stop_at(const Grains *grains, const Row *row) {
  const Listing *listing = grains->listing;
  const char *text = row_cell(row, grains->column);
  char axis = axis_of(grains, text);
  if (!axis) {
    listing_stop(listing, row->line, grains->column,
                 "\"%.60s\" is no grain that is known. Write along, across or no", text);
    return;
  }
  char ways[2][2] = {{axis}, {marks_other_axis(axis)}};
  listing_stop(
      listing, row->line, grains->column,
      "\"%.60s\" could mean along the length or across it. Say which value means along, with "
      "--grain-along %s or --grain-along %s",
      text, ways[0], ways[1]);
  for (int way = 0; way < 2; way++)
    listing_offer(listing, text_of("grain: %s is along the length", ways[way]).s, "grain-along",
                  ways[way]);
}

static bool has_only_ticks(const Listing *listing, const char *name) {
  int column = listing_column(listing, name);
  for (guint r = 0; r < listing->rows->len; r++)
    if (row_cell(listing_row(listing, r), column) &&
        !marks_is_tick(row_cell(listing_row(listing, r), column)))
      return false;
  return listing_first_filled(listing, name) != NULL;
}

Grains grains_start(const Listing *listing, bool matters) {
  Grains grains = {listing,
                   matters ? listing_column(listing, "grain") : -1,
                   .turn_ticked = has_only_ticks(listing, "rotate"),
                   .crossed = g_ptr_array_new(),
                   .overruled = g_ptr_array_new(),
                   .left_open = g_ptr_array_new()};
  for (guint r = 0; r < listing->rows->len; r++) {
    const char *text = row_cell(listing_row(listing, r), grains.column);
    int letter = text && !text[1] ? g_ascii_tolower(*text) : 0;
    grains.by_letters |= letter == 'l';
    grains.has_x |= letter == 'x';
    grains.has_y |= letter == 'y';
    grains.has_2 |= letter == '2';
  }
  for (guint r = 0; r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    if (grain_at(&grains, row) == GRAIN_UNKNOWN && switches_off_by(listing, row) < 0) {
      stop_at(&grains, row);
      break;
    }
  }
  return grains;
}

void grains_clear(Grains *grains) {
  listing_note_rows(grains->listing, grains->crossed,
                    "the grain runs across, so length and width change places");
  listing_note_rows(grains->listing, grains->overruled,
                    "it may rotate, but has a grain, so it is not turned");
  listing_note_rows(
      grains->listing, grains->left_open,
      "it may turn unless its material has a grain; if that has one, add --rotate no");
  g_ptr_array_unref(grains->crossed);
  g_ptr_array_unref(grains->overruled);
  g_ptr_array_unref(grains->left_open);
}

static bool runs_across(Grain grain, Length length, Length width) {
  return grain == GRAIN_ACROSS || (grain == GRAIN_LONG && length > 0 && width > length) ||
         (grain == GRAIN_SHORT && length > width);
}

static void cross(Grains *grains, const Row *row, Length *length, Length *width) {
  Length was = *length;
  *length = *width;
  *width = was;
  g_ptr_array_add(grains->crossed, (void *)row);
}

/* By the column `rotate`, or its opposite. */
static Mark turning_at(const Columns *columns, const Row *row, Messages *faults) {
  const Listing *listing = columns->listing;
  bool opposite = listing_column(listing, "rotate") < 0;
  const char *name = opposite ? "oriented" : "rotate";
  const char *text =
      columns_cell(&(Column){.kind = CELL_COUNT, .index = listing_column(listing, name)}, row).text;
  if (!text)
    return g_strcmp0(row_cell(row, listing_column(listing, name)), "None") == 0 && !opposite
               ? MARK_NO
               : MARK_UNKNOWN;
  Mark said = marks_yes_no(text);
  if (said)
    return (said == MARK_YES) != opposite ? MARK_YES : MARK_NO;
  if (!marks_turning(text))
    columns_fault(columns, faults, row, name, "\"%.60s\" will not do; write yes or no", text);
  return marks_turning(text);
}

void grains_read_order(Grains *grains, const Columns *columns, const Row *row, Order *order,
                       Messages *faults) {
  Mark turning = turning_at(columns, row, faults);
  turning = !turning && grains->turn_ticked ? MARK_NO : turning;
  Grain grain = grain_at(grains, row);
  if (turning == MARK_YES || turning == MARK_NO)
    order->stated_rotate = turning == MARK_YES;
  if (switches_off_by(grains->listing, row) >= 0)
    return;
  if (turning == MARK_IF_NO_GRAIN && grains->column < 0 && !rules_given(columns->rules, "rotate"))
    g_ptr_array_add(grains->left_open, (void *)row);
  if (grain == GRAIN_NONE || grain == GRAIN_UNKNOWN)
    return;
  if (turning == MARK_YES)
    g_ptr_array_add(grains->overruled, (void *)row);
  order->stated_rotate = false;
  if (runs_across(grain, order->length, order->width) && order->step > 0)
    columns_fault(columns, faults, row, "grain",
                  "a punched strip cannot be told to lie across the grain; leave the cell empty to "
                  "let it turn");
  else if (runs_across(grain, order->length, order->width))
    cross(grains, row, &order->length, &order->width);
}

void grains_read_stock(Grains *grains, const Columns *columns, const Row *row, Stock *stock,
                       Messages *faults) {
  if (!runs_across(grain_at(grains, row), stock->length, stock->width))
    return;
  if (stock->length == 0 || stock->defects)
    columns_fault(
        columns, faults, row, "grain",
        "the grain of a coil, or of a sheet with defects, must run along its length; mend the row");
  else
    cross(grains, row, &stock->length, &stock->width);
}
