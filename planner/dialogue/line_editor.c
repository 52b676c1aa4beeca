#include "planner/dialogue/line_editor.h"

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

/* Readline passes nothing to its callbacks, so this holds the dialogue while a line is read. */
static const Dialogue *completing;

static char *next_match(const char *start, int index) {
  g_autofree char *before = g_strndup(rl_line_buffer, (size_t)rl_point - strlen(start));
  g_auto(GStrv) words = completing ? dialogue_completions(completing, before) : NULL;
  for (char **word = words; word && *word; word++)
    if (g_str_has_prefix(*word, start) && index-- == 0)
      return strdup(*word);
  return NULL;
}

static void wake_up(int number G_GNUC_UNUSED) {}

static int abandon_line(void) {
  rl_crlf();
  rl_replace_line("", 0);
  rl_on_new_line();
  rl_redisplay();
  return 0;
}

char *line_editor_read(const char *prompt, const Dialogue *dialogue) {
  rl_readline_name = "cutplan";
  rl_outstream = stderr; /* standard output is for replies alone */
  rl_completion_entry_function = next_match;
  rl_signal_event_hook = abandon_line;
  sigaction(SIGINT, &(struct sigaction){.sa_handler = wake_up}, NULL);
  completing = dialogue;
  char *typed = readline(prompt);
  completing = NULL;
  if (typed && *typed && dialogue)
    add_history(typed);
  char *line = g_strdup(typed);
  free(typed);
  return line;
}
