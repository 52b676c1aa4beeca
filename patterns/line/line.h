/* The slitter and the saw. */
#pragma once

#include "patterns/generator.h"

extern const Generator LINE_GENERATOR;
