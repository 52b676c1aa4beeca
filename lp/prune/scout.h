/* The engine's search for plans with fewer setups. It splits the job into the parts that can be
 * pruned apart, keeps all that it has found for as long as the rules and locks stay, and may go on
 * in a thread of its own. */
#pragma once

#include "lp/prune/state.h"
#include "lp/setups/tracer.h"

struct Scout {
  int setting, version; /* of the state that it stands at ... */
  int offered;          /* ... and the versions before this one are on its frontiers */
  Job *job;
  Team team;
  Tracer *tracer;
  int *part_of;       /* for each order; or -1 */
  GPtrArray *present; /* for each part, its Runs in that state, with their numbers */
  Control control;
  GThread *thread; /* or NULL */
  atomic_bool stopped, busy, failed;
};

/* The engine's scout, standing at the present state. */
Scout *scout_of(Pruning *pruning);
void scout_free(Scout *scout);

static inline const Part *scout_part(const Scout *scout, int part) {
  return team_part(&scout->team, (guint)part);
}
static inline int scout_part_of(const Scout *scout, const Pattern *pattern) {
  return scout->part_of[pattern->contents[0].order];
}
/* The present runs of the whole job, with a part's replaced by `own`. */
Runs *scout_join(const Pruning *pruning, int part, const Runs *own);
/* A search on a part's present runs that may do `work`, and always draws the same random numbers.
 */
Search scout_search(const Scout *scout, int part, int64_t work);

/* The work that a range gets before an answer is given. */
int64_t scout_work(const Scout *scout, Range range);
/* Searches the range, of one part or ALL_PARTS, until it has had `work`. Returns false if the
 * `control`, which may be NULL, cut that short. */
bool scout_trace(Scout *scout, Range range, int part, int64_t work, const Control *control);
