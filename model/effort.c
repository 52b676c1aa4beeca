#include "model/effort.h"

#include <glib.h>

Effort effort_endless(void) { return (Effort){.allowed = WORK_ENDLESS, .deadline = INT64_MAX}; }

bool effort_is_past(int64_t deadline, const atomic_bool *interrupted) {
  return (interrupted && *interrupted) || g_get_monotonic_time() >= deadline;
}

bool effort_over(Effort *effort) {
  if (effort->spent >= effort->allowed || (effort->halt_at && effort->spent > *effort->halt_at))
    return true;
  effort->cut_short = effort->cut_short || effort_is_past(effort->deadline, effort->interrupted);
  return effort->cut_short;
}

int64_t effort_narrow(Effort *effort, int64_t work) {
  int64_t before = effort->allowed;
  effort->allowed = MIN(before, effort->spent + work);
  return before;
}
