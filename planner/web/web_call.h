/* A command of the command line, run for a request. Its options and files come from the request,
 * and none of them is a path. */
#pragma once

#include "planner/invocation.h"
#include "planner/web/http/exchange.h"

typedef struct {
  Invocation *call;
  Remote remote;
  json_t *given; /* which the uploads point into */
  /* Its search, for other threads to follow and to stop. */
  atomic_bool stopped;
  _Atomic double cost, bound;
} WebCall;

/* The "orders" and "stock" files of the body become the operands, after `first` unless that is
 * NULL. What is wrong with the request stands among the invocation's faults. */
WebCall *web_call_new(const Exchange *exchange, const Command *command, const char *first);
void web_call_free(WebCall *web);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(WebCall, web_call_free)

void web_call_add_operand(WebCall *web, const char *text);

bool web_call_run(WebCall *web, GError **error);

/* The best cost so far, its bound and the gap between, as a new object; null before the first. */
json_t *web_call_progress(const WebCall *web);
