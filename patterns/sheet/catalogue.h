/* Every pattern of a few pieces. */
#pragma once

#include "patterns/generator.h"

/* As Generator.list, heedless of a shear's limits and of defects. */
bool catalogue_list(const Request *request, double slack, GPtrArray *patterns);
