/* Turns the rows of a listing into a job's orders or stock. The job's machine must be set. */
#pragma once

#include "input/job_files.h"
#include "input/listing.h"

void records_read_orders(const Listing *listing, Job *job, Purpose purpose, Remarks remarks);
void records_read_stock(const Listing *listing, Job *job, Remarks remarks);
