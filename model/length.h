/* Lengths as whole nanometres, which hold both 0.001 mm and 1/64 in exactly.
 * A product of two lengths overflows 64 bits, so areas are doubles. */
#pragma once

#include "model/number.h"

typedef int64_t Length;

#define MILLIMETRE INT64_C(1000000)
#define METRE INT64_C(1000000000)
#define INCH INT64_C(25400000)
#define FOOT (12 * INCH)
#define LONGEST_SIZE (100 * METRE)
#define LONGEST_ROLL (1000000000 * METRE)

/* Indexes the two directions on a sheet: x runs along its length, y along its width. */
enum { AXIS_X, AXIS_Y };

typedef enum { UNIT_MM, UNIT_CM, UNIT_M, UNIT_IN } Unit;
extern const char *const UNIT_NAMES[]; /* NULL-ended, in the order of Unit */

Length unit_length(Unit unit);

/* What rolls are measured in: metres, or feet in an inch job. */
Length unit_roll_length(Unit unit);
const char *unit_roll_name(Unit unit);

/* A square of nanometres in the area that stock is priced by: square metres, or 1000 square feet.
 */
double unit_priced_area(Unit unit, double area);

static inline double area_of(Length a, Length b) { return (double)a * (double)b; }

/* Reads a size from 0 to LONGEST_SIZE given in `unit`. Returns a fault as number.h describes. */
const char *length_parse(const char *text, Unit unit, Length *length);

/* Reads a length that carries its own unit, such as "300m" or "1000 ft". */
const char *length_parse_with_unit(const char *text, Length *length);

/* Reads "2500x1250": two sizes above zero. */
const char *size_parse(const char *text, Unit unit, Length *length, Length *width);

double length_in(Length length, Unit unit);

/* For people: the figure alone, in `unit`. */
Text length_text(Length length, Unit unit);

/* "2500 x 1250". */
Text size_text(Length length, Length width, Unit unit);
