/* A job's materials by number, and which of them may be run on which. */
#pragma once

#include "model/job.h"

/* Numbers the grades of the orders and the stock, and the groups of the orders. For job_settle. */
void grades_settle(Job *job);

/* A new list of upgrades, and one more pair for it. */
GPtrArray *upgrades_new(void);
void upgrades_add(GPtrArray *upgrades, const char *material, const char *dearer);

/* Adds a fault if a settled job has too many grades for its upgrades to count. */
void grades_find_faults(const Job *job, Messages *faults);
