#include "planner/terminal.h"

#include <signal.h>
#include <stdio.h>
#include <time.h>

#include "planner/colour.h"
#include "reports/forms/page.h"

static const char CLEAR_LINE[] = "\r\033[K";

static atomic_bool interrupted;

static void interrupt(int number) {
  /* One signal often comes twice, to the process and to its group; only a later one insists. */
  static _Atomic time_t first;
  time_t now = time(NULL);
  if (!atomic_exchange(&interrupted, true)) {
    first = now;
  } else if (now > first + 1) {
    signal(number, SIG_DFL);
    raise(number);
  }
}

static void show_progress(const Progress *progress, void *data) {
  const Control *control = data;
  double seconds = (double)(g_get_monotonic_time() - control->started) / G_USEC_PER_SEC;
  if (seconds >= 0.2)
    fprintf(stderr, "%s%.1f s  best plan %s  gap %s  (Ctrl-C keeps it)", CLEAR_LINE, seconds,
            money_text(progress->cost).s,
            percent_text(MAX(0, 1 - progress->bound / progress->cost)).s);
}

static void show_line(const char *line) { fprintf(stderr, "%s\n", line); }

void terminal_control(const Invocation *call, int64_t started, Control *control) {
  if (call->remote) {
    *control = call->remote->control;
    control->started = started;
    return;
  }
  interrupted = false;
  struct sigaction action = {.sa_handler = interrupt, .sa_flags = SA_RESTART};
  sigaction(SIGINT, &action, NULL);
  bool verbose = invocation_flag(call, "verbose");
  bool shown = colour_has_terminal(stderr) && !invocation_flag(call, "quiet") && !verbose;
  *control = (Control){started,
                       &interrupted,
                       shown ? show_progress : NULL,
                       verbose ? show_line : NULL,
                       control,
                       .no_clock = invocation_flag(call, "no-clock"),
                       .without = call->without};
}

void terminal_release(const Control *control) {
  if (control->show == show_progress)
    fputs(CLEAR_LINE, stderr);
}
