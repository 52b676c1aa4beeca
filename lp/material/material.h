/* The stages that look for the least material, whatever the number of runs. */
#pragma once

#include "lp/search/team.h"

/* Gives every part a plan and a bound at once. It is seen through, even past the deadline. */
void material_start(Team *team, int64_t deadline);

/* Solves each part's LP, rounds it, and searches on until it meets its bound or has stalled. */
void material_minimise(Team *team, Allowance allowance);

/* Gives every part its own orders back, a plan of them, and a guide for the search on setups. */
void material_conclude(Team *team, Allowance allowance);
