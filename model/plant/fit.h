/* Which orders can be cut from which stock. */
#pragma once

#include "model/job.h"

/* NULL, or a phrase that says why the machine cannot cut the order from any stock. */
const char *job_machine_refuses(const Job *job, int order);

/* Whether the stock is of the right material and holds one piece of the order. */
bool job_fits(const Job *job, int order, int stock);
bool job_fits_any(const Job *job, int order);

/* Whether there is any of the stock, and it fits one of the orders. */
bool job_fits_some(const Job *job, const int *orders, int n_orders, int stock);
