/* The generator of each machine. Other rooms reach them through generator_for. */
#pragma once

#include "patterns/generator.h"

extern const Generator CORRUGATOR_GENERATOR, GUILLOTINE_GENERATOR, STRIPS_GENERATOR,
    SHEAR_GENERATOR;
