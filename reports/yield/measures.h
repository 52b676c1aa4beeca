/* The figures of the yield report, in one table that every format reads. */
#pragma once

#include "model/yield/yields.h"

typedef enum {
  MEASURE_AREA,
  MEASURE_WEIGHT,
  MEASURE_YIELD,
  MEASURE_YIELD_CHANGE,
  MEASURE_TRIM,
  MEASURE_OVERRUN,
  MEASURE_SCRAP,
  MEASURE_REMNANT,
  MEASURE_WASTE_COST,
  MEASURE_SETUPS,
  MEASURE_RUN_LENGTH,
  MEASURE_RUN_SHEETS,
  MEASURE_WEB_WIDTH,
  N_MEASURES
} Measure;

/* "mean_run_length", and "mean run (m)". */
const char *measure_key(Measure measure);
Text measure_heading(Measure measure, const YieldsQuery *query);

bool measure_is_share(Measure measure);

/* NAN where it is not known, or does not apply. */
double measure_value(Measure measure, const YieldRow *row, const YieldsQuery *query);

/* The same of the period before, and the change since. */
double measure_before(Measure measure, const YieldRow *row, const YieldsQuery *query);
double measure_change(Measure measure, const YieldRow *row, const YieldsQuery *query);

/* Empty for NAN. A change has its sign, and that of a share is in points. */
Text measure_text(Measure measure, double value);
Text measure_change_text(Measure measure, double change);

/* An area as what it stands for, and the unit of that. */
static inline double measure_area(double area, const YieldsQuery *query) {
  return basis_figure(query->basis, area, query->unit);
}

static inline const char *measure_area_unit(const YieldsQuery *query) {
  return basis_unit_name(query->basis, query->unit);
}
