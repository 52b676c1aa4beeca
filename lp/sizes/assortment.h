/* What a job's LP costs when only some of its stock may be used. The LP is kept from one question
 * to the next, so an assortment stays in the thread that made it. */
#pragma once

#include "lp/material/root.h"

/* One assortment is better than another if it saves this share. */
#define ASSORTMENT_GAIN 2e-5

typedef struct Assortment Assortment;

/* Solves the LP with all the stock. `effort` must outlast the assortment, and counts its work. */
Assortment *assortment_new(Job *job, Effort *effort);
void assortment_free(Assortment *assortment);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Assortment, assortment_free)

/* Proven, on the material of any plan with all the stock. */
double assortment_bound(const Assortment *assortment);

/* With the stock that is `open`; orders that this cannot give are charged heavily. Once the effort
 * is over, only patterns that are already known count; past its deadline, only each order alone. */
double assortment_cost(Assortment *assortment, const bool *open);

/* Whether the last cost came from the LP. */
bool assortment_is_solved(const Assortment *assortment);

/* Whether the order needs no partner on some stock that is `open`, or with NULL on any. */
bool assortment_runs_alone(const Assortment *assortment, int order, const bool *open);

/* The amount of a stock in the last solution. */
int64_t assortment_use(const Assortment *assortment, int stock);
