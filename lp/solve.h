/* From a job to a checked plan: the door to this room. */
#pragma once

#include "lp/control.h"

/* Returns the best plan found within the job's time limit. With an `earlier` plan it changes that
 * as little as is reasonable, and says how much in `notes`; else both may be NULL.
 *
 * Fails with ERROR_UNMET, naming what is short, when the job cannot be met and `partial` is not
 * set; and with ERROR_SYSTEM if the plan does not pass the checker. */
Plan *solve(Job *job, const Plan *earlier, const Control *control, Messages *notes, GError **error);
