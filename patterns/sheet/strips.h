/* The generator for punched strips. */
#pragma once

#include "patterns/generator.h"

extern const Generator STRIPS_GENERATOR;
