/* The help pages, made from the tables of commands, flags and options. */
#pragma once

#include "model/options.h"
#include "planner/invocation.h"

/* `commands` is NULL-ended. */
void help_overview(GString *page, const Command *const *commands);

void help_command(GString *page, const Command *command);

/* What the man page shares with it: the heading that a rule stands under; a new text of its help
 * with its default, which may be NULL; and "-o, --output". */
extern const char *const HELP_HEADINGS[]; /* NULL-ended, in the order shown */
const char *help_heading(const Option *option);
const char *help_flag_heading(const Flag *flag);
char *help_of_option(const Option *option, const char *fallback);
Text help_flag_names(const Flag *flag);
