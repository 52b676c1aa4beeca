/* The stages of a search for a plan, and the time that each gets. */
#pragma once

#include "lp/control.h"

/* Returns the best plan found within the job's time limit, not yet checked. Fails with ERROR_UNMET,
 * naming what is short, when the job cannot be met and `partial` is not set. */
Plan *stages_run(Job *job, const Control *control, GError **error);
