/* Works out what follows from what a job states, and makes jobs of other jobs. */
#pragma once

#include "model/job.h"

/* Works out each order's limits, rotation and group from what was stated and the rules. */
void job_settle(Job *job);

/* The order's own tolerance over or under its quantity, or else that of the rules. */
Share order_tolerance(const Order *order, const Rules *rules, bool over);

/* The limits and the rotation alone. */
void order_settle(Order *order, const Rules *rules);

/* A settled job of the listed orders and stock, in the order listed. */
Job *job_subset(const Job *job, const int *orders, int n_orders, const int *stocks, int n_stocks);
Job *job_copy(const Job *job);
