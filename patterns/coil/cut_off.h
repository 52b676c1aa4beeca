/* Where a sheet is cut off its coil. Both are as the functions of these names in Generator. */
#pragma once

#include "model/pattern.h"

Pattern *cut_off_tighten(const Job *job, const Pattern *pattern);
Pattern *cut_off_join(const Job *job, const Pattern *first, const Pattern *second);
