/* The cutplan program. */
#pragma once

/* Runs the command that the arguments name, and returns the exit status. */
int program_run(int argc, char **argv);
