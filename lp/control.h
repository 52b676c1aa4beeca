/* How a caller follows a search and stops it. */
#pragma once

#include <stdatomic.h>

#include "model/plan.h"

typedef struct {
  double cost; /* of the best plan so far */
  double bound;
} Progress;

typedef struct {
  int64_t started;                /* on GLib's monotonic clock; the time limit counts from here */
  const atomic_bool *interrupted; /* or NULL */
  /* Called in the caller's own thread, several times a second; or NULL. */
  void (*show)(const Progress *progress, void *data);
  void *data;
  double share;       /* of the time limit that the search may take; 0 for all */
  bool chooses_stock; /* the command takes longer by default */
  bool no_clock;      /* the time limit is counted in work alone */
} Control;

static inline Ending control_ending(const Control *control, bool cut_short) {
  if (!cut_short)
    return ENDING_FINISHED;
  return control->interrupted && *control->interrupted ? ENDING_INTERRUPTED : ENDING_TIME_LIMIT;
}
