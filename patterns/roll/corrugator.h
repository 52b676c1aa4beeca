/* The corrugator's generator. */
#pragma once

#include "patterns/generator.h"

extern const Generator CORRUGATOR_GENERATOR;
