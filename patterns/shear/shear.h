/* The generator for a sheet machine with limits, or stock with defects. */
#pragma once

#include "patterns/generator.h"

extern const Generator SHEAR_GENERATOR;
