/* How files were read, for `check`. */
#pragma once

#include "model/answers/file_account.h"
#include "model/job.h"
#include "reports/report.h"

typedef struct {
  const Job *job;            /* with the rows that could be read */
  const GPtrArray *accounts; /* of FileAccount */
  const Messages *notes, *faults;
} CheckReport;

extern const Report CHECK_REPORT;
