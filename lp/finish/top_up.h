/* Fills each run's waste with pieces that orders still have room for. No run is added. */
#pragma once

#include "lp/search/team.h"

void top_up_parts(Team *team, int64_t deadline);
