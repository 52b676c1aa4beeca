/* The order in which runs are cut. */
#pragma once

#include "model/plan.h"

/* Sorts the runs material by material, from the widest stock down, and the longest first. On a
 * corrugator an order instead carries on from run to run where it can, and keeps its knife. On a
 * slitter sets that begin alike follow each other. */
void sequence_runs(const Job *job, Runs *runs);

/* Its last step alone: sets each pattern so that least changes after the one before. */
void sequence_carry_on(const Job *job, Runs *runs);
