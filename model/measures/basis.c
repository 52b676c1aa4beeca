#include "model/measures/basis.h"

#include "model/measures/number.h"

#include <math.h>
#include <stddef.h>

const char *const BASIS_NAMES[] = {"area", "weight", "length", "width", NULL};

double unit_grams(Unit unit) { return unit == UNIT_IN ? 453.59237 : 1000; }

const char *unit_weight_name(Unit unit) { return unit == UNIT_IN ? "lb" : "kg"; }

Text grams_figure_text(int64_t grams, Unit unit) {
  double figure = (double)grams / unit_grams(unit);
  return figure < 10 ? number_text(llround(1000 * figure), 1000, 3)
                     : number_text(llround(10 * figure), 10, 1);
}

Text grams_text(int64_t grams, Unit unit) {
  return text_of("%s %s", grams_figure_text(grams, unit).s, unit_weight_name(unit));
}

double basis_figure(Basis basis, double area, Unit unit) {
  if (basis == BASIS_WEIGHT)
    return area / GRAM_AREA / unit_grams(unit);
  return area / area_of(unit_roll_length(unit),
                        basis == BASIS_AREA ? unit_roll_length(unit) : LINE_BREADTH);
}

const char *basis_unit_name(Basis basis, Unit unit) {
  if (basis == BASIS_AREA)
    return unit == UNIT_IN ? "sq ft" : "m²";
  return basis == BASIS_WEIGHT ? unit_weight_name(unit) : unit_roll_name(unit);
}

double basis_priced(Basis basis, double area, Unit unit) {
  return basis == BASIS_AREA ? unit_priced_area(unit, area) : basis_figure(basis, area, unit);
}

const char *basis_priced_name(Basis basis, Unit unit) {
  static const char *const NAMES[N_BASES][2] = {
      [BASIS_WEIGHT] = {"a kilogram", "a pound"},
      [BASIS_LENGTH] = {"a metre", "a foot"},
      [BASIS_WIDTH] = {"a metre of width", "a foot of width"}};
  return basis == BASIS_AREA ? unit_priced_area_name(unit) : NAMES[basis][unit == UNIT_IN];
}
