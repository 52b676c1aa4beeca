/* The operator's list for a sheet, in words. */
#pragma once

#include "model/steps/steps.h"
#include "reports/forms/page.h"

typedef struct {
  const Step *step;
  char *take, *gives;
  bool gauge_moves;
} StepWords;

/* A new array of StepWords, one for each step, that owns their texts. `names`, unless NULL, has
 * for each order what to call it, or NULL for its id. */
GArray *step_words(const Job *job, const Steps *steps, const char *const *names);

/* A new table of the same. */
PageTable *step_table(const Job *job, const Steps *steps, const char *const *names);
