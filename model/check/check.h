/* The checker that every plan passes before it is stored or shown.
 *
 * It uses none of the generators' code: it counts pieces from coordinates and lanes, and follows
 * the listed cuts as an operator would. */
#pragma once

#include "model/plan.h"

/* Adds a line to `faults` for each rule that the plan breaks. */
void plan_find_faults(const Plan *plan, Messages *faults);

/* Fails with ERROR_SYSTEM when a plan of our own making has a fault. */
bool plan_check(const Plan *plan, GError **error);

/* Checks one sheet or one set of lanes, whatever the quantities. Returns NULL, or a new sentence.
 */
char *pattern_find_fault(const Job *job, const Pattern *pattern);
