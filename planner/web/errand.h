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
} Errand;

/* The "orders" and "stock" files of the body become the operands, after `first` unless that is
 * NULL. What is wrong with the request stands among the invocation's faults. */
Errand *errand_new(const Exchange *exchange, const Command *command, const char *first);
void errand_free(Errand *errand);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Errand, errand_free)

void errand_add_operand(Errand *errand, const char *text);

bool errand_run(Errand *errand, GError **error);

/* The best cost so far, its bound and the gap between, as a new object; null before the first. */
json_t *errand_progress(const Errand *errand);
