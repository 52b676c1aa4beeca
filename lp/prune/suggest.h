/* Unused patterns that are worth a look. */
#pragma once

#include "lp/prune/state.h"

/* Up to `most` patterns that are not in play, the most promising first: by phase one's duals while
 * orders are unmet, else by the plan's. With an `order` of 0 or more, only those that hold it. */
GPtrArray *suggest_patterns(const Pruning *pruning, int order, guint most);
