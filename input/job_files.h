/* From an orders file and a stock file to a job. */
#pragma once

#include "input/reading.h"
#include "input/records/purpose.h"
#include "model/job.h"

/* With no `stock_path` the first file is a workbook with both. Returns a settled job, whose machine
 * is told from the files unless the rules give it. If there are faults, old or new, it returns
 * NULL; except for a check, which gets as much as could be read. */
Job *job_files_read(const char *orders_path, const char *stock_path, const Rules *rules,
                    Purpose purpose, Reading *reading);

/* Adds one file's orders or stock to a job that is not yet settled. For the book, the job's machine
 * becomes a line if the file is for one. */
void job_files_add(const char *path, Role role, Job *job, Purpose purpose, Reading *reading);

/* Reads the orders of a job that has its stock already, and settles it. */
void job_files_complete(const char *orders_path, Job *job, Reading *reading);
