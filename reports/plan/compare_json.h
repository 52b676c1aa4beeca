/* A comparison as JSON. */
#pragma once

#include "model/comparison.h"
#include "reports/report.h"

json_t *compare_json(const void *answer);
