/* Reading lines at a terminal, with Readline's editing, history and completion. */
#pragma once

#include "planner/dialogue/dialogue.h"

/* Returns a new line, or NULL at the end of input. Ctrl-C clears the line. With a `dialogue`, its
 * words are completed and the line goes into the history. */
char *line_editor_read(const char *prompt, const Dialogue *dialogue);
