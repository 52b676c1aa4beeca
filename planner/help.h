/* The help pages, made from the tables of commands, flags and options. */
#pragma once

#include "planner/invocation.h"

/* `commands` is NULL-ended. */
void help_overview(GString *page, const Command *const *commands);

void help_command(GString *page, const Command *command);
