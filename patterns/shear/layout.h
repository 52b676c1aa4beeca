/* Lays a sheet out strip by strip, within the shear's limits and around defects. */
#pragma once

#include "patterns/generator.h"

/* Appends patterns, with their cuts, that beat the request's price for the stock. Each of `starts`
 * tries opens with another depth of strip. */
void shear_lay_out(const Request *request, int stock, int axis, int starts, GPtrArray *patterns);
