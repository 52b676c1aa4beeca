/* Traces the frontier of each part of a team, pass by pass, with the search that saves setups at
 * one price of a run after another. It keeps all that it has found.
 *
 * While one thread runs passes, others may call only the functions that take it as const. */
#pragma once

#include "lp/search/team.h"
#include "lp/setups/frontier.h"

/* Where on a frontier to search. */
typedef enum {
  RANGE_WHOLE,
  RANGE_NEXT,  /* just below the number of runs that a part stands at */
  RANGE_TRADE, /* around tracer_trade_price */
  N_RANGES
} Range;

enum { ALL_PARTS = -1 };

typedef struct Tracer Tracer;

/* Each part must have a guide, and stands at its best plan. The team must outlive it. */
Tracer *tracer_new(Team *team, Terms terms);
void tracer_free(Tracer *tracer);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tracer, tracer_free)

/* Each puts runs on a part's frontier; with the second, it stands at them from now on. */
void tracer_offer(Tracer *tracer, guint part, const Runs *runs);
void tracer_stand_at(Tracer *tracer, guint part, const Runs *runs);

/* Runs one pass, on one part or ALL_PARTS. Returns false instead if the time is up, or the range
 * has had the work allowed or all that it needs; for RANGE_NEXT, since some part last moved. */
bool tracer_pass(Tracer *tracer, Range range, int part, Allowance allowance);
/* Whether that is so of all parts, the time aside. */
bool tracer_is_done(const Tracer *tracer, Range range, int64_t work);

/* A new frontier, as it stands. */
Frontier *tracer_frontier(const Tracer *tracer, guint part);
/* A number that grows whenever a pass has found something cheaper. */
int tracer_finds(const Tracer *tracer);
/* What a run is taken to cost in a trade that is good for most plants, beyond its own setup. */
double tracer_trade_price(const Tracer *tracer);
