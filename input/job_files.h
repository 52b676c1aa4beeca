/* From an orders file and a stock file to a job. */
#pragma once

#include "model/job.h"

/* Where a reader leaves what the user should hear. */
typedef struct {
  Messages *faults; /* any of these stops the job */
  Messages *notes;
} Remarks;

typedef enum {
  PURPOSE_PLAN,
  PURPOSE_FILL, /* one sheet: a quantity is only a maximum, and need not be given */
} Purpose;

/* Returns a settled job, whose machine is told from the files unless the rules give it; or NULL
 * when there are faults, old or new. */
Job *job_files_read(const char *orders_path, const char *stock_path, const Rules *rules,
                    Purpose purpose, Remarks remarks);

/* Adds the sheets of a stock file to a job that is not yet settled. */
void job_files_add_stock(const char *path, Job *job, Remarks remarks);
