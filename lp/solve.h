/* Plans a job: the door to this room. */
#pragma once

#include "lp/control.h"
#include "model/plan.h"

/* Returns the best plan found within the job's time limit, not yet checked. Fails with ERROR_UNMET,
 * naming what is short, when the job cannot be met and `partial` is not set. */
Plan *solve(Job *job, const Control *control, GError **error);
