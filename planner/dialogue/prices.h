/* What pruning would cost and gain: run by run, and grade by grade. */
#pragma once

#include "planner/dialogue/reply.h"

/* What replacing a run would give, or why it cannot be; a new reference. */
json_t *prices_run_json(Pruning *pruning, int id);
/* Of the runs of a group of orders, or of ALL_GROUPS. */
void prices_of_runs(Reply *reply, Pruning *pruning, int group);
/* The page has the `most` gainful, and the JSON all. */
void prices_of_grades(Reply *reply, Pruning *pruning, guint most);
/* The material of the group's first order that has one; or NULL. */
const char *prices_grade_name(const Job *job, int group);
