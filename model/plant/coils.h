/* Coil on a sheet machine, in its two forms.
 *
 * To be planned or pruned, a coil is one stock of any length: the longest sheet that may be cut off
 * it, of which each pattern takes its own length. A finished plan instead has a stock for each
 * length that it cuts, named like C1@2450, all of which draw on the coil. */
#pragma once

#include "model/plan.h"
#include "model/plant/sheet_view.h"

/* Makes each stock with no length, and all the sheets of each coil, one stock of any length, and
 * settles the job. `moved`, unless NULL, gets the new index of each stock. */
void coils_make_whole(Job *job, int *moved);

/* Each returns a new plan, in the one form and in the other. */
Plan *coils_plan_on_whole(const Plan *plan);
Plan *coils_cut_off(const Plan *plan);

/* The first stock from the same coil; `stock` itself if it is from none. */
int coils_first(const Job *job, int stock);

/* The longest sheet that is laid out as one on a stock of any length. A longer one would save next
 * to nothing, and few floors could handle it. */
Length coils_horizon(const Job *job, int stock);

/* The share of a stock's length that a usual sheet of it takes: 1, unless it has any length. */
double coils_usual_share(const Job *job, int stock);

bool job_has_coils(const Job *job);
bool job_has_whole_coils(const Job *job);
