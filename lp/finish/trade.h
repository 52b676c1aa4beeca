/* What fewer setups would cost, from a brief search, so that a planner knows that pruning pays. */
#pragma once

#include "lp/search/team.h"

/* Whether the job leaves that open: its setups have no price and no limit, and it is judged by
 * cost. */
bool trade_is_open(const Job *job);
/* Of no setups unless it is a good one. A part that is found to do with fewer setups for nothing
 * takes that plan. */
Trade trade_find(Team *team, Terms terms, Allowance allowance);
