/* The checker's count of a corrugator's roll widths, and of the runs that hold each order. */
#pragma once

#include "model/plan.h"

void line_up_find_faults(const Plan *plan, Messages *faults);
