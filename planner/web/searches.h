/* Plans that are being searched for, each on a thread of its own. */
#pragma once

#include "planner/web/http/exchange.h"

/* An empty list. Taking a search out of it waits for that to end. */
GPtrArray *searches_new(void);
void searches_interrupt(GPtrArray *searches);

void searches_start(Exchange *exchange);
void searches_follow(Exchange *exchange);
void searches_stop(Exchange *exchange);

/* A plan that was found but could not be stored. */
void searches_unstored_plan(Exchange *exchange);
