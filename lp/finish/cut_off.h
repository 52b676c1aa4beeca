/* Shortens each sheet from a coil to what its pieces need. */
#pragma once

#include "model/plan.h"

/* The plan gets a job of its own, with the new lengths among its stock. Its bound held only for the
 * lengths that were tried, so it gives way to one by area. */
void cut_off_closely(Plan *plan);
