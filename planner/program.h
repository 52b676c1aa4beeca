/* The cutplan program. */
#pragma once

#include "planner/invocation.h"

extern const Command *const PROGRAM_COMMANDS[]; /* NULL-ended */

/* Sets up the process; program_run calls it. */
void program_prepare(void);

/* Runs the command that the arguments name, and returns the exit status. */
int program_run(int argc, char **argv);
