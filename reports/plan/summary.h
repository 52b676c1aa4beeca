/* The sentences and tables that sum a plan up, in text and in print alike. Each is new. */
#pragma once

#include "model/figures.h"
#include "reports/forms/page.h"

/* "Plan 7 for the guillotine". */
char *summary_title(const Plan *plan);

/* "5 orders, sizes in mm". */
Text summary_size(const Job *job);

/* What a column of the orders' sizes is headed, and one of the stock's. */
const char *summary_size_heading(const Job *job);
const char *summary_stock_heading(const Job *job);

/* What was taken from the book; NULL for a job from files. */
char *summary_scope(const Job *job);

/* A table with no headings, of a word and its sentence: yield, waste, setups, cost and bound. */
PageTable *summary_facts(const Plan *plan, const Figures *figures);

/* A sentence for each coil that is drawn on. */
Messages *summary_coils(const Job *job, const Figures *figures);

PageTable *summary_stock(const Job *job, const Figures *figures);
PageTable *summary_effects(const Plan *plan);
PageTable *summary_unmet(const Job *job, const Figures *figures);
PageTable *summary_remnants(const Plan *plan, const Figures *figures);

/* With `in_full` it has the customers, the due dates and the runs that make each order. */
PageTable *summary_orders(const Plan *plan, const Figures *figures, bool in_full);
Text summary_one_more(const Job *job); /* what that column of it means */

/* For each order, the runs that make it, like "1, 4"; NULL-ended. */
char **summary_runs_of_orders(const Plan *plan);
