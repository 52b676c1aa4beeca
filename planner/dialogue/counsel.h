/* Puts advice, and what a step has done, into a planner's words. */
#pragma once

#include "planner/dialogue/reply.h"

void counsel_advise(Reply *reply, Pruning *pruning);

/* What a move that was tried would change, as the advice has it; a new reference. */
json_t *counsel_price(const Pruning *pruning, const Move *move);

/* Says which runs went, came and changed since `before`, and what that cost. If orders are unmet
 * it says which, and gives advice. */
void counsel_tell_step(Reply *reply, Pruning *pruning, const Plan *before, bool was_whole);
