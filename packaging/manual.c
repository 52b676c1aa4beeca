/* Prints the man page: a template, with the commands and options filled in from their tables. */
#include <stdio.h>

#include "model/options.h"
#include "planner/help.h"
#include "planner/program.h"

static void add_escaped(GString *page, const char *text) {
  g_autoptr(GString) escaped = g_string_new(text);
  g_string_replace(escaped, "\\", "\\e", 0);
  g_string_replace(escaped, "-", "\\-", 0);
  g_string_append(page, escaped->str);
}

static void add_entry(GString *page, const char *name, const char *argument, const char *help) {
  g_string_append(page, ".TP\n\\fB");
  add_escaped(page, name);
  g_string_append(page, "\\fR \\fI");
  add_escaped(page, argument ? argument : "");
  g_string_append(page, "\\fR\n\\&");
  add_escaped(page, help);
  g_string_append_c(page, '\n');
}

static void add_commands(GString *page) {
  g_string_append(page, ".SH COMMANDS\n");
  for (const Command *const *command = PROGRAM_COMMANDS; *command; command++) {
    add_entry(page, (*command)->name, (*command)->operands, (*command)->summary);
    g_string_append_printf(page, ".br\nExample: cutplan %s ", (*command)->name);
    add_escaped(page, (*command)->example);
    g_string_append_c(page, '\n');
  }
}

/* Names the commands that take a flag, where they are few. */
static void add_takers(GString *page, const Flag *flag) {
  g_autoptr(GString) names = g_string_new(NULL);
  int n = 0;
  for (const Command *const *command = PROGRAM_COMMANDS; *command; command++)
    if (command_takes_flag(*command, flag))
      g_string_append_printf(names, "%s%s", n++ ? ", " : "", (*command)->name);
  if (n <= 8)
    g_string_append_printf(page, "[%s]\n", names->str);
}

static void add_options(GString *page, const char *heading) {
  g_string_append_printf(page, ".SS %s\n", heading);
  for (const Option *option = OPTIONS; option->name; option++) {
    g_autofree char *help = help_of_option(option, option->fallback);
    if (g_str_equal(help_heading(option), heading))
      add_entry(page, text_of("--%s", option->name).s, option->argument, help);
  }
  for (const Flag *flag = FLAGS; flag->name; flag++) {
    if (!g_str_equal(help_flag_heading(flag), heading))
      continue;
    add_entry(page, help_flag_names(flag).s, flag->argument, flag->help);
    if (!flag->reading)
      add_takers(page, flag);
  }
}

int main(int argc, char **argv) {
  g_autofree char *template = NULL;
  if (argc != 2 || !g_file_get_contents(argv[1], &template, NULL, NULL)) {
    fputs("usage: manual TEMPLATE\n", stderr);
    return ERROR_INPUT;
  }
  g_autoptr(GString) middle = g_string_new(NULL);
  add_commands(middle);
  g_string_append(middle, ".SH OPTIONS\n");
  for (const char *const *heading = HELP_HEADINGS; *heading; heading++)
    add_options(middle, *heading);
  g_autoptr(GString) page = g_string_new(template);
  g_string_replace(page, ".\\\" commands and options\n", middle->str, 1);
  return fputs(page->str, stdout) >= 0 && fflush(stdout) == 0 ? 0 : ERROR_SYSTEM;
}
