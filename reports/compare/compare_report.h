/* The answer of `compare`. */
#pragma once

#include "model/answers/comparison.h"
#include "reports/report.h"

extern const Report COMPARE_REPORT; /* of a Comparison */
