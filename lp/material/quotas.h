/* With several sheet sizes, what a plan costs is settled by how many sheets of each size it takes,
 * and most of the gap to the LP lies in rounding those few numbers. So a dive may fix them first.
 *
 * Most such quotas cannot be met. Each set that the LP has tried leaves a cut, as in Benders'
 * method: at that LP's prices for the sheets, any quotas must be worth what the pieces are. */
#pragma once

#include "lp/master/master.h"
#include "lp/search/search.h"

typedef struct Quotas Quotas;

/* Starts from the solved master, which is aimed at what `tally` leaves. */
Quotas *quotas_new(Search *search, const Master *master, const Tally *tally);
void quotas_free(Quotas *quotas);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Quotas, quotas_free)

/* Chooses sheets of each size near the LP's that cost at most `most` and pass every cut, and counts
 * all others as drawn in `tally`. Returns false if it finds none. */
bool quotas_draw(Quotas *quotas, double most, Tally *tally);

/* Takes a cut from the master, which has been solved with the last quotas. */
void quotas_learn(Quotas *quotas, const Master *master);
