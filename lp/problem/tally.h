/* What some runs have made and used so far. */
#pragma once

#include "lp/problem/problem.h"

typedef struct {
  int64_t *made; /* of each order */
  int64_t *used; /* of each resource, so first of each stock; setups count only once set aside */
} Tally;

/* The tally of `runs`, which may be NULL. */
Tally tally_of(const Problem *problem, const Runs *runs);
void tally_clear(Tally *tally);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, tally_clear)

/* Each counts in, or with `sign` -1 out again: a run; only what a run uses; what setups use. */
void tally_add(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
               int sign);
void tally_draw(Tally *tally, const Problem *problem, const Pattern *pattern, int64_t amount,
                int sign);
void tally_set_up(Tally *tally, const Problem *problem, int setups, int sign);

/* Counts all of a stock as used, but for `amount`. */
static inline void tally_leave(Tally *tally, const Problem *problem, int stock, int64_t amount) {
  tally->used[stock] = problem->resources.all[stock].capacity - amount;
}

/* The most of the pattern that every resource still allows; below 0 if one is overdrawn. */
int64_t tally_allows(const Tally *tally, const Problem *problem, const Pattern *pattern);

/* The same for a stock, in its shortest sheets. */
int64_t tally_on_hand(const Tally *tally, const Problem *problem, int stock);

/* The stock's terms, with no sheet longer than what is left of it. */
CutOff tally_cut_off(const Tally *tally, const Problem *problem, int stock);

/* The first resource that is overdrawn with so many setups, or -1. */
int tally_overdrawn(const Tally *tally, const Problem *problem, int setups);

/* The pieces that an order lacks of its target, and has room for. */
static inline int64_t tally_need(const Tally *tally, const Problem *problem, int order) {
  return MAX(0, problem->demands[order].target - tally->made[order]);
}

static inline int64_t tally_room(const Tally *tally, const Problem *problem, int order) {
  return MAX(0, problem->demands[order].max - tally->made[order]);
}
