/* From an orders file and a stock file to a job. */
#pragma once

#include "model/job.h"

/* Where a reader leaves what the user should hear. */
typedef struct {
  Messages *faults; /* any of these stops the job */
  Messages *notes;
} Remarks;

/* Returns a settled job, whose machine is told from the files unless the rules give it; or NULL
 * when there are faults, old or new. */
Job *job_files_read(const char *orders_path, const char *stock_path, const Rules *rules,
                    Remarks remarks);
