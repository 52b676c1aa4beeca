#include "planner/colour.h"

#include <string.h>
#include <unistd.h>

#define BOLD "\033[1m"
#define RED "\033[31m"
#define YELLOW "\033[33m"
#define PLAIN "\033[0m"

/* A longer line that has an indented one after it is a sentence that wraps. */
enum { LONGEST_HEADING = 64 };

bool colour_has_terminal(FILE *stream) {
  return isatty(fileno(stream)) && g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool takes_colour(FILE *stream) {
  const char *refusal = g_getenv("NO_COLOR");
  return colour_has_terminal(stream) && (!refusal || !*refusal);
}

static bool is_heading(char **lines, int at) {
  const char *line = lines[at], *next = lines[at + 1];
  return g_ascii_isupper(*line) && strlen(line) <= LONGEST_HEADING && next &&
         (*next == ' ' || (at == 0 && !*next && lines[2]));
}

static void append_line(GString *page, char **lines, int at) {
  const char *line = lines[at], *mark = g_strrstr(line, "  ");
  if (is_heading(lines, at))
    g_string_append_printf(page, BOLD "%s" PLAIN, line);
  else if (mark && mark > line &&
           g_strv_contains((const char *[]){"SHORT", "broken", NULL}, mark + 2))
    g_string_append_printf(page, "%.*s" YELLOW "%s" PLAIN, (int)(mark + 2 - line), line, mark + 2);
  else
    g_string_append(page, line);
}

GString *colour_page(FILE *stream, const char *page) {
  if (!takes_colour(stream))
    return NULL;
  GString *stressed = g_string_new(NULL);
  g_auto(GStrv) lines = g_strsplit(page, "\n", -1);
  for (int at = 0; lines[at]; at++) {
    append_line(stressed, lines, at);
    g_string_append(stressed, lines[at + 1] ? "\n" : "");
  }
  return stressed;
}

void colour_print_note(const char *note) {
  fprintf(stderr, "%s %s\n", takes_colour(stderr) ? YELLOW "note:" PLAIN : "note:", note);
}

void colour_print_error(const char *message) {
  bool red = takes_colour(stderr);
  fprintf(stderr, "%s%s%s\n", red ? RED : "", message, red ? PLAIN : "");
}
