/* A plan's hours and weights, the parts of its cost, and what it earns. */
#pragma once

#include <jansson.h>

#include "model/figures.h"

/* Whether the plan has more to say of money than a line of cost. */
bool money_has_account(const Job *job);

/* The lines among a plan's totals that give its hours, weight and fillers, where it has them. */
void money_text_measures(GString *page, const Job *job, const Figures *figures);

/* The table of income and costs. */
void money_text_account(GString *page, const Job *job, const Figures *figures);

/* Adds the same to a plan's totals. */
void money_json(json_t *totals, const Job *job, const Figures *figures);
