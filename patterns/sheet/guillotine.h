/* The guillotine's generator. */
#pragma once

#include "patterns/generator.h"

extern const Generator GUILLOTINE_GENERATOR;
