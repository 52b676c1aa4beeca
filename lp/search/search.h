/* One thread's search on one problem: its effort, its random numbers and its incumbent, which every
 * heuristic reports to.
 *
 * Each incumbent is stamped with the work spent by then. When threads search side by side and one
 * ends the search, only those up to its stamp count, so the outcome does not depend on their pace.
 */
#pragma once

#include "lp/heuristics.h"
#include "lp/problem/score.h"
#include <math.h>

typedef struct {
  Runs *runs; /* owned; never changed */
  Score score;
  double bound; /* proven, on the material; INFINITY if no plan meets the orders */
  double least; /* proven, on the whole cost under the search's terms; likewise */
  int64_t stamp;
  int64_t time; /* on GLib's monotonic clock, for the log alone */
  Heuristic finder;
} Incumbent;

/* The latest figures of a problem, for showing progress. */
typedef struct {
  _Atomic double cost, bound;
} LiveProgress;

/* What a heuristic has done. */
typedef struct {
  int64_t calls, work, plans;
} Statistics;

typedef struct {
  const Problem *problem;
  Terms terms;
  Effort effort;
  GRand *random;
  GArray *history;          /* of Incumbent, each better than the last in its runs or its bound */
  _Atomic int64_t *halt_at; /* or NULL */
  bool *failed;             /* or NULL: is set at the end if some LP failed */
  LiveProgress *live;       /* or NULL */
  int worker, workers;      /* this one, of those that search the problem side by side */
  double least_of_share; /* proven for the plans that fell to it, where the workers shared all out;
                            else 0 */
  HeuristicSet without;
  Heuristic active;
  int64_t booked; /* the work that is in the statistics */
  Statistics statistics[N_HEURISTICS];
} Search;

/* A search that starts from a copy of `runs`. */
Search search_start(const Problem *problem, Terms terms, const Runs *runs, Effort effort,
                    guint32 seed);
void search_clear(Search *search);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Search, search_clear)

/* Whether the heuristic is on. Ask only when it is about to be used, for that is counted. */
bool search_uses(Search *search, Heuristic heuristic);

/* The same, and if so it has the credit for the work and the plans from now on. */
bool search_turn_to(Search *search, Heuristic heuristic);

/* Brings the statistics up to date. */
void search_book_work(Search *search);

static inline Incumbent *search_best(const Search *search) {
  return &g_array_index(search->history, Incumbent, search->history->len - 1);
}

/* Settles a copy of the runs and keeps it if it is the best so far. Returns whether it was. */
bool search_offer(Search *search, const Runs *runs);

/* Keeps a copy of runs that need no settling, if their score is the best so far. */
bool search_keep(Search *search, const Runs *runs, const Score *score);

/* Notes a proven bound on the material. */
void search_raise_bound(Search *search, double bound);

/* Notes that no plan within the terms has a lower score's cost. */
void search_prove(Search *search, double least);
static inline bool incumbent_is_refuted(const Incumbent *incumbent) {
  return incumbent->bound == INFINITY || incumbent->least == INFINITY;
}
/* Whether no plan can cost less. */
bool incumbent_is_optimal(const Incumbent *incumbent);

/* Ends the searches that run beside this one, as of now. */
void search_halt_others(Search *search);

static inline bool search_over(Search *search) { return effort_over(&search->effort); }

/* Whether it is worth looking for less material. */
static inline bool search_is_open(Search *search) {
  return !search_over(search) && !incumbent_is_optimal(search_best(search));
}

/* From 0 to just below 1. */
static inline double search_chance(Search *search) { return g_rand_double(search->random); }

/* From 0 to `n - 1`. */
static inline int search_pick(Search *search, int n) {
  return g_rand_int_range(search->random, 0, n);
}
