/* Coil on a sheet machine. It stands in a job as sheets of several cut-off lengths, which all draw
 * on the coil's one length. */
#pragma once

#include "model/job.h"

/* Replaces each stock that has no length by sheets of promising lengths. The job must be settled.
 */
void coils_cut_off(Job *job);

/* The index of the sheet of this length from the same coil as `stock`, which is added if need be.
 */
int coils_find_length(Job *job, int stock, Length length);

/* The first stock from the same coil; `stock` itself if it is from none. */
int coils_first(const Job *job, int stock);

bool job_has_coils(const Job *job);
