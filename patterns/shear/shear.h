/* The generator for a sheet machine with limits, or stock with defects. */
#pragma once

#include "patterns/generator.h"

extern const Generator SHEAR_GENERATOR;

/* That one where the job needs it, or else the plain machine's. */
const Generator *sheet_generator(const Job *job);
