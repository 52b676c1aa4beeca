/* A plan as JSON, in format 1. Each function returns a new reference. */
#pragma once

#include "model/yield/waste.h"
#include "reports/job_json.h"

json_t *plan_json(const Plan *plan);
/* Appends the same as a line of text, a run at a time: a large plan's tree would take gigabytes. */
void plan_json_append(GString *page, const Plan *plan);
json_t *plan_json_totals(const Plan *plan, const Figures *figures);
json_t *plan_json_rules(const Rules *rules);
json_t *plan_json_orders(const Plan *plan, const Figures *figures);

/* Each cause's share of the stock. */
json_t *plan_json_waste(const Areas *areas);

/* The ids of the orders that are short of their minimum. */
json_t *plan_json_unmet(const Job *job, const Figures *figures);

json_t *plan_json_run(const Job *job, const Run *run);
json_t *plan_json_pieces(const Job *job, const Pattern *pattern);
json_t *plan_json_cuts(const Cut *cuts, int n_cuts, Unit unit);
