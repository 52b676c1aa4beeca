/* The table of machines. */
#pragma once

#include "patterns/generator.h"

const Generator *generator_for(const Job *job);
