/* The stages that look for the least material, whatever the number of runs. */
#pragma once

#include "lp/search/team.h"

/* Gives every part a plan, from its draft if it has one, and a bound at once. It is seen through,
 * even past the deadline. */
void material_start(Team *team, int64_t deadline);

/* Solves each part's LP, and rounds it. */
void material_open(Team *team, Allowance allowance);
/* Searches on until each part meets its bound or has stalled; while orders are unmet, until
 * `last_resort`. */
void material_minimise(Team *team, Allowance allowance, int64_t last_resort);

/* Gives every part its own orders back, a plan of them, and a guide for the search on setups. */
void material_conclude(Team *team, Allowance allowance);
