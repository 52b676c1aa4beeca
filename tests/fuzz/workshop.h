/* A scratch store with two small plans, 1 on a corrugator and 2 on sheets, and commands run on it.
 */
#pragma once

#include "planner/web/web_call.h"
#include "planner/web/workbench.h"

/* A new workbench on the store as it was first made, whatever earlier inputs did to it. */
Workbench *workshop_open(void);

/* A new call from a request's body, which it takes over. Its searches end at once. */
WebCall *workshop_errand(Workbench *bench, const Command *command, json_t *body);
