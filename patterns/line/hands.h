/* The state of a deal: a hand of strips for each unit of stock, and what they all come to. Changes
 * are made at once, and can be taken back until they are kept.
 *
 * Money is in whole grains, so that sums stay exact however often they change. */
#pragma once

#include "patterns/generator.h"

enum { MOST_IN_A_HAND = 48, MOST_CHANGES = 4 * MOST_IN_A_HAND + 8 };

typedef struct {
  int stock, n; /* it costs nothing while it is empty */
  Length size;  /* with the kerfs */
  int orders[MOST_IN_A_HAND];
} Hand;

typedef struct {
  int64_t cost; /* of the stock, with the charges for falling short of a target */
  int64_t lack; /* the worth of what is short of a minimum */
  int64_t flaw; /* of what is above a maximum, and of what rows lack of being full enough */
} Sums;

/* What is wanted of an order, with money in grains. */
typedef struct {
  Want want;
  Length size; /* with its kerf */
  int64_t made;
} Account;

typedef struct {
  const Job *job;
  Hand *all;
  int n;
  Account *accounts;
  int *lots;      /* by stock, then order; 0 where it does not fit */
  RowRule *rules; /* of each stock */
  int64_t *costs; /* likewise */
  int64_t *spare; /* likewise: the units that no hand has */
  Sums sums;

  Sums kept;
  int n_changes, n_saved;
  Content changes[MOST_CHANGES]; /* to what is made */
  Hand *places[2], saved[2];
} Hands;

/* With a hand for each unit of the runs, and `more` empty ones. NULL if one is too large. */
Hands *hands_new(const Deal *deal, const Runs *runs, int more);
void hands_free(Hands *hands);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Hands, hands_free)

static inline int hands_lot(const Hands *hands, int stock, int order) {
  return hands->lots[(size_t)stock * (size_t)hands->job->n_orders + (size_t)order];
}

static inline Length hands_room(const Hands *hands, const Hand *hand) {
  return hands->rules[hand->stock].room - hand->size;
}

/* Comes before any change to the hand; two at most may be changed at a time. */
void hands_open(Hands *hands, Hand *hand);

/* Returns false, and changes nothing, if the hand may not hold it. */
bool hands_put(Hands *hands, Hand *hand, int order);

/* Returns its order. The last strip takes its place. */
int hands_drop(Hands *hands, Hand *hand, int place);

/* Moves the hand's strips to another stock. Returns false if some had to be left out. */
bool hands_restock(Hands *hands, Hand *hand, int stock);

/* Brings the sums up to date after the changes. Returns false if there is not stock enough. */
bool hands_close(Hands *hands);

/* One of these ends the changes. */
void hands_keep(Hands *hands);
void hands_take_back(Hands *hands);

/* Puts the hands as they were in a copy of `all`. */
void hands_restore(Hands *hands, const Hand *copy);

/* New runs for a copy of `all`. */
Runs *hands_runs(const Hands *hands, const Hand *copy);
