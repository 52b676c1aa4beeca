/* The generator for a sheet machine that is fed from coil, beside any plain sheets. */
#pragma once

#include "patterns/generator.h"

const Generator *coil_generator(const Job *job);
