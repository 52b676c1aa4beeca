/* A plan as JSON, in format 1. Each function returns a new reference. */
#pragma once

#include <jansson.h>

#include "model/figures.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

json_t *plan_json(const Plan *plan);
json_t *plan_json_totals(const Plan *plan, const Figures *figures);
json_t *plan_json_orders(const Plan *plan, const Figures *figures);

/* The ids of the orders that are short of their minimum. */
json_t *plan_json_unmet(const Job *job, const Figures *figures);

json_t *plan_json_run(const Job *job, const Run *run);
json_t *plan_json_pieces(const Job *job, const Pattern *pattern);
json_t *plan_json_cuts(const Cut *cuts, int n_cuts, Unit unit);

/* From an array of PlanSummary. */
json_t *plan_json_list(const GArray *summaries);

/* An integer where the value is whole, so that 2500 does not read 2500.0. */
json_t *json_figure(double value);
json_t *json_length(Length length, Unit unit);

/* Appends the value on one line, and takes it over. */
void json_append_new(GString *page, json_t *value);
