/* The dialogue's replies that show something and change nothing. */
#pragma once

#include "planner/dialogue/reply.h"

/* Of a group of orders, or ALL_GROUPS. A large week's page shows its grades instead, unless `all`
 * is set. */
void view_runs(Reply *reply, Pruning *pruning, int group, bool all);
/* A pattern that has no number, with what would fill its waste. */
void view_trial(Reply *reply, const Pruning *pruning, Pattern *pattern);
void view_orders(Reply *reply, const Pruning *pruning);
void view_pattern(Reply *reply, const Pruning *pruning, const Run *run);
void view_suggestions(Reply *reply, Pruning *pruning, int order);

/* `frontier` is an array of Plan. */
void view_frontier(Reply *reply, const Pruning *pruning, const GPtrArray *frontier);

/* Each is a new reference. */
json_t *view_run_json(const Pruning *pruning, const Run *run);
json_t *view_partners_json(const Pruning *pruning, const Pattern *pattern);
