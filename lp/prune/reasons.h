/* Why fewer setups cost what they do, by the dual values. */
#pragma once

#include "lp/prune/state.h"

/* Fills in the reasons of advice that is about this part of the scout's, unless that is -1. */
void reasons_find(Pruning *pruning, int part, Advice *advice);
