/* Patterns as DXF, in the job's unit at true size, side by side from the origin on. */
#pragma once

#include "reports/drawings/diagram.h"

void dxf_append(GString *page, const GArray *diagrams);
