/* A comparison as JSON. */
#pragma once

#include "model/answers/comparison.h"
#include "reports/report.h"

json_t *compare_json(const void *answer);
