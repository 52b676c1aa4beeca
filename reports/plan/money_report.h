/* A plan's hours and weights, the parts of its cost, and what it earns. */
#pragma once

#include <jansson.h>

#include "model/figures.h"
#include "reports/forms/page.h"

/* Whether the plan has more to say of money than a line of cost. */
bool money_has_account(const Job *job);

/* In kilograms; on a line in the job's own unit of weight. */
Text money_weight_text(const Job *job, double kilograms);

/* Adds to a plan's facts its hours, weight and fillers, where it has them. */
void money_add_measures(PageTable *facts, const Job *job, const Figures *figures);

/* A new table of income and costs; it has no rows where a line of cost says all. */
PageTable *money_account(const Job *job, const Figures *figures);

/* Adds the same to a plan's totals. */
void money_json(json_t *totals, const Job *job, const Figures *figures);
