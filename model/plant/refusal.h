/* Says, in a planner's words, which of the machine's rules keep orders from being cut. */
#pragma once

#include "model/job.h"

/* For an order that fits no stock. */
void refusal_explain_misfit(const Job *job, const Order *order, Messages *faults);

/* Whether no number of whole strips weighs what the order allows; if so it says that. */
bool refusal_falls_between(const Job *job, int order, Messages *faults);

/* Whether the rules can leave orders unmet though there is stock enough; and a line on each such.
 */
bool refusal_may_be_rules(const Job *job);
void refusal_explain_rules(const Job *job, Messages *faults);

/* Lifts from a copy of a job the rules under which an order may need partners. */
void refusal_lift_rules(Job *copy);
