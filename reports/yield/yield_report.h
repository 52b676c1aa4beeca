/* The manager's report: the answer of `yield`. */
#pragma once

#include "model/yield/yields.h"
#include "reports/report.h"

extern const Report YIELD_REPORT; /* of a Yields */
