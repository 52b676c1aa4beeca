/* Branch and bound over whole runs of given patterns. */
#pragma once

#include "lp/exact/run_columns.h"

/* The bound that is sought: a little below the search's best plan. */
double run_tree_enough(const Search *search);

/* Returns a cost, of at most that, which no plan of just these patterns in this worker's share of
 * the tree is below. It offers the plans that it meets, and may be ended by the search's effort at
 * any time. */
double run_tree_search(const RunColumns *columns, const GPtrArray *patterns);
