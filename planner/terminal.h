/* A search as the person at the terminal meets it: a line of progress, and Ctrl-C. */
#pragma once

#include "lp/control.h"
#include "planner/invocation.h"

/* Sets up `control` for a search that starts at `started`. From now on Ctrl-C stops the search and
 * keeps the best so far; a second one, a moment later, ends the program. A command that the
 * workbench runs is watched from there. */
void terminal_control(const Invocation *call, int64_t started, Control *control);

/* Clears the line of progress. */
void terminal_release(const Control *control);
