/* The commands, one a file, and what several of them share. */
#pragma once

#include "input/job_files.h"
#include "model/plan.h"
#include "planner/invocation.h"

extern const Command PLAN_COMMAND, PRUNE_COMMAND, REPORT_COMMAND, LIST_COMMAND, FIT_COMMAND,
    FILL_COMMAND, VERIFY_COMMAND;

/* Reads the job of the two operands and the rules given. Fails with all faults, if there are any.
 */
Job *command_read_job(Invocation *call, Purpose purpose, GError **error);

/* Since the program started, to the millisecond. */
double command_seconds(const Invocation *call);

/* Loads and checks the plan that the first operand names, or else the newest. Fails first if the
 * invocation has faults. */
Plan *command_load_plan(Invocation *call, GError **error);

/* Stores a checked plan, and sets its id. */
bool command_store_plan(const Invocation *call, Plan *plan, GError **error);
