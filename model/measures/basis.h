/* What material is measured by.
 *
 * All sums are of areas. A line has only one size, so it gets a nominal breadth: a metre; or, where
 * the job goes by weight, as much as makes a square metre of each kilogram. A Basis reads such an
 * area as what it stands for. */
#pragma once

#include "model/measures/length.h"

typedef enum { BASIS_AREA, BASIS_WEIGHT, BASIS_LENGTH, BASIS_WIDTH, N_BASES } Basis;

extern const char *const BASIS_NAMES[]; /* NULL-ended, in the order of Basis */

#define LINE_BREADTH METRE
#define GRAM_AREA 1e15

/* Of one coil or bar, and of one order. */
#define MOST_GRAMS INT64_C(1000000000)
#define MOST_GRAMS_ORDERED (1000 * MOST_GRAMS)

/* The grams in a kilogram, or with inches in a pound; and its name. */
double unit_grams(Unit unit);
const char *unit_weight_name(Unit unit);

/* "1250.5", in that unit; and the same with its name. */
Text grams_figure_text(int64_t grams, Unit unit);
Text grams_text(int64_t grams, Unit unit);

/* In square metres, kilograms or metres; with inches in square feet, pounds or feet. */
double basis_figure(Basis basis, double area, Unit unit);
const char *basis_unit_name(Basis basis, Unit unit);

/* In what stock and scrap are priced by; and that as "a metre". */
double basis_priced(Basis basis, double area, Unit unit);
const char *basis_priced_name(Basis basis, Unit unit);
