/* Prunings in hand, one for each stored plan. They live in the server, so a page that is loaded
 * again finds its own. A change must name the revision that it was made on, so two pages cannot
 * undo each other unawares. */
#pragma once

#include "planner/web/http/exchange.h"

/* An empty list that owns a reference to each session. */
GPtrArray *sessions_new(void);
void sessions_interrupt(GPtrArray *sessions);

void sessions_open(Exchange *exchange);
void sessions_show(Exchange *exchange);
void sessions_step(Exchange *exchange);
void sessions_stop(Exchange *exchange);
void sessions_discard(Exchange *exchange);
void sessions_progress(Exchange *exchange);
void sessions_advice(Exchange *exchange);
void sessions_prices(Exchange *exchange);
void sessions_pictures(Exchange *exchange);
void sessions_frontier(Exchange *exchange);
