/* The one interface to every machine: given a value for each order, the best patterns.
 *
 * A generator is a table of functions with no state, so any thread may call it. Patterns are
 * appended to an array that the caller owns. */
#pragma once

#include "model/effort.h"
#include "model/plan.h"
#include "patterns/stock_form.h"

/* An order that patterns may hold: an item of the pricing problem. */
typedef struct {
  int order;
  double value; /* of one piece on a sheet, or of one lane on a roll; above 0, except for padding */
  int64_t limit; /* most pieces or lanes in one pattern; at least 1 */
  int64_t spare; /* more that may be cut for nothing, where a strip or a pattern cannot be had
                    without */
} Item;

/* Puts the most valuable first, and equals in the order that they had. */
void items_sort(Item *items, int n);

/* How hard to look. Each depth finds patterns that those before it may miss. */
typedef enum { DEPTH_INSTANT, DEPTH_QUICK, DEPTH_FAIR, DEPTH_DEEP, DEPTH_FULL } Depth;

/* The terms on which a sheet is cut off a coil. */
typedef struct {
  double fixed;   /* the share of the longest sheet's price that the shortest costs too */
  Length longest; /* that there is coil left for */
} CutOff;

/* The price of a sheet that is `share` of the longest, as a share of that one's. */
static inline double cut_off_price(const CutOff *cut_off, double share) {
  return cut_off->fixed + (1 - cut_off->fixed) * share;
}

/* What lies between two first-stage cuts. */
typedef struct {
  Pattern *pattern; /* owned; with the band alone, at the start of its sheet */
  Length size;      /* with its kerf */
} Band;

/* What a row of bands must keep to. */
typedef struct {
  Length room;                /* 0 if the pattern is no such row */
  Length least, kerf;         /* that they must take, without the kerf of each */
  int most_bands, most_kinds; /* 0: no limit */
} RowRule;

/* What is wanted of an order, in pieces, and what one of them is worth and charged. */
typedef struct {
  int64_t min, target, max;
  double worth, charge;
} Want;

/* A job, or the rest of one, whose stock is to be dealt out unit by unit. */
typedef struct {
  const Job *job;
  const Want *wants;
  const double *costs;    /* of a unit of each stock */
  const int64_t *on_hand; /* of each stock */
  GRand *random;
  Effort *effort;
} Deal;

typedef struct {
  const Job *job;
  const Item *items; /* all of one material */
  int n_items;
  const double *to_beat; /* for each stock, the value that a pattern must pass; INFINITY: not it */
  Depth depth;
  int most; /* patterns wanted, roughly */
  Effort *effort;
  /* For each stock, or NULL for sheets priced by length alone. Where a stock has any length,
   * `to_beat` and the bound are those of its longest sheet, and of a shorter one by its price. */
  const CutOff *cut_offs;
} Request;

typedef struct {
  const StockForm *form;

  /* Patterns to start from. Returns true when they are all the patterns worth having. */
  bool (*seed)(const Request *request, GPtrArray *patterns);

  /* For a small job: a pattern for every set of pieces within the limits that wastes no more of its
   * stock's room than `slack`, each on its shortest sheet. Returns false if they are more than
   * `most`, or the effort ends, or any is missing. */
  bool (*list)(const Request *request, double slack, GPtrArray *patterns);
  /* The best patterns found. If `bounds` is not NULL, it gets for each stock a proven limit on the
   * value of any pattern, or INFINITY where this depth proves none. */
  void (*price)(const Request *request, GPtrArray *patterns, double *bounds);

  /* The least depth at which pricing misses nothing and so proves a bound. */
  Depth (*complete_depth)(const Job *job);

  /* The pattern with as much of the items as fits added in its waste. */
  Pattern *(*top_up)(const Request *request, const Pattern *pattern);

  /* Rearranges `sheets`, patterns of one material, until they hold the pieces of `extra` too.
   * Returns false, and leaves them as they were, if the effort ends first. NULL where a machine has
   * no such search. */
  bool (*repack)(const Job *job, GPtrArray *sheets, const Pattern *extra, GRand *random,
                 Effort *effort);

  /* Repacks `*emptiest` and the `others` so that as much as can be of its far end along `axis` is
   * free. It becomes NULL if it holds nothing then. NULL where `repack` is. */
  void (*clear_end)(const Job *job, Pattern **emptiest, GPtrArray *others, int axis, GRand *random,
                    Effort *effort);

  /* The pattern laid out for the floor, with its cuts or knives; it gives the same. */
  Pattern *(*finish)(const Job *job, const Pattern *pattern);

  /* Where no search is needed for it, else NULL: the pattern with the limit of each item, whether
   * it can be cut or not. */
  Pattern *(*compose)(const Request *request, int stock);
  /* Where sheets may have any length; else NULL. The one returns the pattern on the shortest sheet
   * that holds it, the other both patterns on one sheet, or NULL. */
  Pattern *(*tighten)(const Job *job, const Pattern *pattern);
  Pattern *(*join)(const Job *job, const Pattern *first, const Pattern *second);

  /* Where a pattern is a row of bands across `axis` that may be put together in any way that fits;
   * else NULL. The one appends its Bands. */
  RowRule (*take_apart)(const Job *job, const Pattern *pattern, int axis, GArray *bands);
  Pattern *(*put_together)(const Band *const *bands, int n, int axis);
  /* Where few units of stock can be searched as a whole; else NULL. Returns runs that lack less
   * than those of `start`, or cost less; or NULL if the effort ends without. */
  Runs *(*deal)(const Deal *deal, const Runs *start);

  bool enumerates; /* `seed` lists every pattern that beats the prices, where they are few */

  /* How many orders an instant search should be given at a time. */
  int instant_items;
} Generator;
