/* The dialogue's replies that show something and change nothing. */
#pragma once

#include "planner/dialogue/reply.h"

void view_runs(Reply *reply, const Pruning *pruning);
void view_orders(Reply *reply, const Pruning *pruning);
void view_pattern(Reply *reply, const Pruning *pruning, const Run *run);
void view_suggestions(Reply *reply, Pruning *pruning, int order);

/* `frontier` is an array of Plan. */
void view_frontier(Reply *reply, const Pruning *pruning, const GPtrArray *frontier);
