/* The columns that switch a row on or off: `enabled`, `disabled`, and an order's status. */
#pragma once

#include "input/marks.h"
#include "input/table/listing.h"

/* Keeps only those that have something to say, and stops the job where one cannot be read. */
void switches_settle(Listing *listing);
/* The first column that switches the row off, or -1. */
int switches_off_by(const Listing *listing, const Row *row);
/* Adds a fault for each of the row's switches that is neither on nor off. */
void switches_check(const Listing *listing, const Row *row, Messages *faults);
