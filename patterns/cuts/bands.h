/* A sheet as a row of its first-stage strips. Both are as the functions of these names in
 * Generator. */
#pragma once

#include "patterns/generator.h"

RowRule bands_take_apart(const Job *job, const Pattern *pattern, int axis, GArray *bands);
Pattern *bands_put_together(const Band *const *bands, int n, int axis);
