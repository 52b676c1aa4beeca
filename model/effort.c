#include "model/effort.h"

#include <glib.h>

Effort effort_endless(void) { return (Effort){.allowed = WORK_ENDLESS, .deadline = INT64_MAX}; }

bool effort_over(Effort *effort) {
  if (effort->spent >= effort->allowed || (effort->halt_at && effort->spent > *effort->halt_at))
    return true;
  if ((effort->interrupted && *effort->interrupted) || g_get_monotonic_time() >= effort->deadline)
    effort->cut_short = true;
  return effort->cut_short;
}

int64_t effort_narrow(Effort *effort, int64_t work) {
  int64_t before = effort->allowed;
  effort->allowed = MIN(before, effort->spent + work);
  return before;
}
