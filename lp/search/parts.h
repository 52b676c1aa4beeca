/* Splits a job into parts that can be planned apart: materials that share no resource and no
 * limit on setups. One with too many sizes for an LP is dealt into batches. */
#pragma once

#include "lp/material/root.h"
#include "lp/search/aggregation.h"
#include "lp/setups/guide.h"

typedef struct {
  Problem *problem;
  Aggregation *aggregation; /* while `problem` is that of the merged orders; else NULL ... */
  Problem *unmerged;        /* ... and likewise the problem that it stands in for */
  Runs *draft;              /* runs on their way from one stage to the next; else NULL */
  int *orders, *stocks;     /* where the part's own stand in the whole job */
  Terms terms;              /* of the stage in hand */
  Incumbent best;
  Root *root;   /* or NULL */
  Guide *guide; /* or NULL */
  LiveProgress live;
  double share; /* of a pass's work */
  double run_price,
      next_run_price;  /* that keeps to a limit on setups: for this pass, and from it */
  int64_t spent;       /* on the stage in hand, by one thread ... */
  int64_t improved_at; /* ... and when the plan last got cheaper */
  int64_t least_run;   /* that its bound may count on: the minimum, once no part has a short run */
  int exact_tries;     /* in the stage in hand */
  bool batch; /* one of several that could have shared patterns; its bound holds for it alone */
  bool done;  /* with the stage in hand */
} Part;

/* The job as one part, in its own numbering. */
Part *part_of_whole(Job *job);
void part_free(Part *part);

/* Before any search: puts the part's merged orders in place of its own, if it has duplicates. */
void part_merge(Part *part);

/* Those runs of the whole job that are all its own, as new ones in its own numbering. */
Runs *part_runs_of(const Part *part, const Job *job, const Runs *runs);
/* Appends runs of its own to those of the whole job. */
void part_give_runs(const Part *part, const Runs *own, Runs *runs);
/* Takes part_merge back. The bound and the duals carry over, and the best runs become the `draft`.
 */
void part_unmerge(Part *part);

/* A new array of what one more piece of each order would cost. */
double *part_duals(const Part *part);

/* An array that owns its parts, the largest first. Orders that fit no stock are in none. `barred`,
 * unless NULL, says by group and then stock what is not to be used. */
GPtrArray *parts_of_job(const Job *job, const bool *barred, bool batches);
