/* The commands, one a file, and what several of them share. */
#pragma once

#include "model/plan.h"
#include "planner/invocation.h"

extern const Command PLAN_COMMAND, PRUNE_COMMAND, REPORT_COMMAND, LIST_COMMAND;

/* Loads and checks the plan that the first operand names, or else the newest. Fails first if the
 * invocation has faults. */
Plan *command_load_plan(Invocation *call, GError **error);

/* Stores a checked plan, and sets its id. */
bool command_store_plan(const Invocation *call, Plan *plan, GError **error);
