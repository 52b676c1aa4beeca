/* A job's rows in the store. Both calls belong inside a transaction. */
#pragma once

#include "db/file/connection.h"

/* Returns the job's id. */
int64_t jobs_insert(Store *store, const Job *job);

/* Returns a settled job, which is sound unless the store has failed. */
Job *jobs_select(Store *store, int64_t id);
