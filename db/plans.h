/* What the store knows of a plan besides its runs. The call belongs inside a transaction. */
#pragma once

#include "db/file/connection.h"

typedef struct {
  int64_t job_id;
  Text released; /* the date, or empty */
} Standing;

/* Refuses, with ERROR_INPUT, if there is no such plan. */
Standing plans_standing(Store *store, int64_t id);
