/* How long a search may go on.
 *
 * Searches count their work in units of about a nanosecond and decide by that count, so that the
 * same input takes the same path on any machine. The clock and the user only ever cut it short. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

#define WORK_MILLISECOND INT64_C(1000000)
#define WORK_SECOND INT64_C(1000000000)
#define WORK_ENDLESS (INT64_MAX / 2)

typedef struct {
  int64_t spent, allowed;
  int64_t deadline;               /* on GLib's monotonic clock */
  const atomic_bool *interrupted; /* or NULL */
  const _Atomic int64_t *halt_at; /* or NULL: another thread may lower `allowed` through this */
  bool hurried;                   /* the clock has ended some step of it early */
  bool cut_short;                 /* the clock or the user has ended the search */
  bool lp_failed; /* an LP could not be solved, and the search has gone on without it */
} Effort;

/* An effort with no limit of any kind. */
Effort effort_endless(void);

/* Whether the clock or the user says stop. */
bool effort_is_past(int64_t deadline, const atomic_bool *interrupted);

/* Whether the search should stop now. */
bool effort_over(Effort *effort);

/* Allows at most `work` more, and returns the limit to put back into `allowed` afterwards. */
int64_t effort_narrow(Effort *effort, int64_t work);
