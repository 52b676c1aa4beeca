/* Puts advice, and what a step has done, into a planner's words. */
#pragma once

#include "planner/dialogue/reply.h"

void counsel_advise(Reply *reply, Pruning *pruning);

/* Says which runs went, came and changed since `before`, and what that cost. If orders are unmet
 * it says which, and gives advice. */
void counsel_tell_step(Reply *reply, Pruning *pruning, const Plan *before, bool was_whole);
