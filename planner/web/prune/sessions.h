/* Prunings in hand, one for each stored plan. They live in the server, so a page that is loaded
 * again finds its own. A change must name the revision that it was made on, so two pages cannot
 * undo each other unawares. */
#pragma once

#include "lp/prune/pruning.h"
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
/* Tells of the plan's stored steps, whether it is open or not. */
void sessions_draft(Exchange *exchange);

/* Gives a new answer; or NULL, having answered by itself. */
typedef json_t *(*Look)(Exchange *exchange, Pruning *pruning);
/* Answers a request that changes nothing, with the pruning to itself meanwhile. */
void sessions_look(Exchange *exchange, Look look);
