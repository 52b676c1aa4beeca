/* A pruning as the workbench shows it. Each function returns a new reference. */
#pragma once

#include "planner/dialogue/dialogue.h"

/* The totals now and at the start, the runs without their pieces, the orders and the rules. */
json_t *pruning_json(const Dialogue *dialogue);

/* A pattern's picture as SVG. */
json_t *pruning_picture(const Pruning *pruning, Run run, bool detailed);

/* The totals of each plan. */
json_t *frontier_json(const GPtrArray *frontier);
