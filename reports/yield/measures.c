#include "reports/yield/measures.h"

#include <math.h>
#include <string.h>

#include "reports/forms/page.h"

static const struct {
  const char *key, *heading;
  bool share;
  int decimals;
} MEASURES[N_MEASURES] = {
    {"area", "area", false, 0},
    {"kilograms", "weight", false, 0},
    {"yield", "yield", true, 2},
    {"yield_change", "change", true, 2},
    {"trim", "trim", true, 2},
    {"overrun", "overrun", true, 2},
    {"scrap", "scrap", true, 2},
    {"remnant", "remnant", true, 2},
    {"waste_cost", "cost of waste", false, 2},
    {"setups", "setups", false, 0},
    {"mean_run_length", "mean run", false, 0},
    {"mean_run_sheets", "mean run", false, 1},
    {"mean_web_width", "mean web", false, 0},
};

const char *measure_key(Measure measure) { return MEASURES[measure].key; }
bool measure_is_share(Measure measure) { return MEASURES[measure].share; }

Text measure_heading(Measure measure, const YieldsQuery *query) {
  static const char *const COUNTS[N_BASES] = {[BASIS_AREA] = "sheets",
                                              [BASIS_WEIGHT] = "sets",
                                              [BASIS_LENGTH] = "bars",
                                              [BASIS_WIDTH] = "sets"};
  const char *heading =
      measure == MEASURE_AREA ? BASIS_NAMES[query->basis] : MEASURES[measure].heading;
  const char *units[N_MEASURES] = {[MEASURE_AREA] = measure_area_unit(query),
                                   [MEASURE_WEIGHT] = "kg",
                                   [MEASURE_RUN_LENGTH] = unit_roll_name(query->unit),
                                   [MEASURE_RUN_SHEETS] = COUNTS[query->basis],
                                   [MEASURE_WEB_WIDTH] = UNIT_NAMES[query->unit]};
  return units[measure] ? text_of("%s (%s)", heading, units[measure]) : text_of("%s", heading);
}

static double ratio(double part, double whole) { return whole > 0 ? part / whole : NAN; }

static double value_of(Measure measure, const YieldSums *sums, const YieldsQuery *query) {
  const Areas *areas = &sums->areas;
  const double values[N_MEASURES] = {
      [MEASURE_AREA] = measure_area(areas->consumed, query),
      [MEASURE_WEIGHT] =
          sums->weighed_area > 0 && query->basis != BASIS_WEIGHT ? sums->weight : NAN,
      [MEASURE_YIELD] = ratio(areas->useful, areas->consumed),
      [MEASURE_YIELD_CHANGE] = NAN,
      [MEASURE_TRIM] = ratio(areas_trim(areas), areas->consumed),
      [MEASURE_OVERRUN] = ratio(areas->overrun, areas->consumed),
      [MEASURE_SCRAP] = ratio(areas->waste[WASTE_SCRAP], areas->consumed),
      [MEASURE_REMNANT] = ratio(areas->waste[WASTE_REMNANT], areas->consumed),
      [MEASURE_WASTE_COST] = sums->priced_area > 0 ? sums->waste_cost : NAN,
      [MEASURE_SETUPS] = (double)sums->setups,
      [MEASURE_RUN_LENGTH] =
          ratio(sums->roll_length, sums->roll_runs) / (double)unit_roll_length(query->unit),
      [MEASURE_RUN_SHEETS] = ratio(sums->sheets, sums->sheet_runs),
      [MEASURE_WEB_WIDTH] =
          ratio(sums->roll_area, sums->roll_length) / (double)unit_length(query->unit)};
  return values[measure];
}

double measure_value(Measure measure, const YieldRow *row, const YieldsQuery *query) {
  return measure == MEASURE_YIELD_CHANGE ? measure_change(MEASURE_YIELD, row, query)
                                         : value_of(measure, &row->now, query);
}

double measure_before(Measure measure, const YieldRow *row, const YieldsQuery *query) {
  return row->before.setups > 0 ? value_of(measure, &row->before, query) : NAN;
}

double measure_change(Measure measure, const YieldRow *row, const YieldsQuery *query) {
  return value_of(measure, &row->now, query) - measure_before(measure, row, query);
}

static Text figure_text(Measure measure, double value) {
  value *= MEASURES[measure].share ? 100 : 1;
  bool small = measure != MEASURE_SETUPS && value < 100 && MEASURES[measure].decimals == 0;
  Text text;
  g_ascii_formatd(text.s, sizeof text.s,
                  text_of("%%.%df", small ? 2 : MEASURES[measure].decimals).s, value);
  return text;
}

Text measure_text(Measure measure, double value) {
  if (measure == MEASURE_YIELD_CHANGE || isnan(value))
    return measure_change_text(measure, value);
  return text_of("%s%s", figure_text(measure, value).s, MEASURES[measure].share ? "%" : "");
}

Text measure_change_text(Measure measure, double change) {
  if (isnan(change))
    return (Text){{0}};
  Text size = figure_text(measure, fabs(change));
  return strpbrk(size.s, "123456789") ? text_of("%c%s", change < 0 ? '-' : '+', size.s) : size;
}
