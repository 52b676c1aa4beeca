/* The ways in which a sheet's first strips may lie, with what a shear's limits come to in each. */
#pragma once

#include "patterns/sheet/packing.h"

/* Fills `ways` with regions of at most `stages` stages, and returns how many. With as many stages
 * as the rules allow, every pattern of the stock is a layout of one of them. With `open` that holds
 * for every shorter sheet too, but for those that some piece spans and could not be cut from
 * otherwise. */
int ways_to_cut(const Job *job, int stock, int stages, bool open, Region ways[2]);

/* What a packing of one of them holds. Under a shear's limits it has its cuts. */
Pattern *ways_pattern(const Packing *packing, const Region *way, int stock);
