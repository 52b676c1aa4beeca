/* The workbench and its routes. Requests come on many threads. */
#pragma once

#include "planner/web/state.h"

/* The path stays the caller's. */
Workbench *workbench_new(const char *store_path, bool read_only);

/* Tells all that is being worked out to stop, so that open requests end soon. */
void workbench_interrupt(Workbench *bench);

/* Waits for what is still being worked out. No request may be open. */
void workbench_free(Workbench *bench);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Workbench, workbench_free)

/* Fills in the response. `body` is that of a POST, and `query` has a GET's names and values in
 * turn. */
void workbench_answer(Exchange *exchange, const GString *body, const GPtrArray *query);
