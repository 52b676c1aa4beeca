/* What is left to solve once some runs are taken out of a plan: the orders that now lack pieces,
 * and the patterns that might make them. Within it, orders are numbered from 0 as "slots". */
#pragma once

#include "lp/search/search.h"
#include "lp/setups/guide.h"

typedef struct {
  int order;
  int64_t firm, need, room; /* pieces up to the minimum, the target and the maximum */
  int64_t pitch;
  int runs_left;        /* that it may still be spread over, where that is limited */
  double value, charge; /* of a piece */
  double share, place;  /* of a pattern that one piece takes; and one place */
  uint64_t salt;        /* for hashing what has been made */
} Slot;

/* A pattern, of which only the slots' pieces count. */
typedef struct {
  const Pattern *pattern;
  int first, n;    /* in the subproblem's `contents`, whose orders are slots */
  const int *lots; /* of each slot on its stock; NULL where all are 1 */
} Column;

/* Patterns that a thread has generated for earlier subproblems. */
typedef struct PatternCache PatternCache;
PatternCache *pattern_cache_new(void);
void pattern_cache_free(PatternCache *cache);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PatternCache, pattern_cache_free)

typedef struct {
  Search *search;
  const Guide *guide;
  PatternCache *cache;
  const Runs *taken;
  Slot *slots;
  int n_slots;
  int *slot_of;     /* for each order, or -1 */
  int64_t *on_hand; /* of each stock */
  int *lots;        /* by stock, then slot; or NULL */
  GArray *columns, *contents;
  GPtrArray *patterns; /* keeps the columns' patterns alive */
  GArray *barred;      /* the subproblem_hash of each locked pattern that it could make */
  bool complete;       /* the columns are all the patterns there are */
} Subproblem;

/* Tells runs apart, given the sum over their slots of the salt times a count. */
static inline uint64_t subproblem_hash(uint64_t sum, int stock) {
  uint64_t hash = (sum + (uint64_t)stock) * UINT64_C(0x9E3779B97F4A7C15);
  return hash ^ hash >> 29;
}

/* `taken` are all of one group of orders. `kept` is the rest of the plan, and `rest` its tally. */
Subproblem *subproblem_new(Search *search, const Guide *guide, PatternCache *cache,
                           const Runs *taken, const Runs *kept, Tally *rest);
void subproblem_free(Subproblem *sub);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Subproblem, subproblem_free)

/* Asks the generator for patterns that suit a run of `amount` once `made` of each slot are made,
 * with `bonus` for each order that such a run would complete. */
void subproblem_generate(Subproblem *sub, const int64_t *made, int64_t amount, double bonus);
