/* A search as the person at the terminal meets it: a line of progress, and Ctrl-C. */
#pragma once

#include "lp/watch.h"
#include "planner/invocation.h"

/* Sets up `watch` for a search that starts at `started`. From now on Ctrl-C stops the search and
 * keeps the best so far; a second one, a moment later, ends the program. A command that the
 * workbench runs is watched from there. */
void terminal_watch(const Invocation *call, int64_t started, Watch *watch);

/* Clears the line of progress. */
void terminal_unwatch(const Watch *watch);
