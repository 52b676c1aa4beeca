/* The automatic pruning that both `plan` and the dialogue run. Each part must have a guide. */
#pragma once

#include "lp/search/team.h"

/* Improves each part's plan under the terms: fewest short runs, least cost, fewest runs. With no
 * terms it only spends a little on fewer setups at equal material. */
void reduce_setups(Team *team, Terms terms, Allowance allowance);

/* Where no rule asks for it, spends up to 0.02% of the material on having no run below `least`. */
void reduce_petty_runs(Team *team, Terms terms, int64_t least, Allowance allowance);
