/* Repacks sheets so that one of them keeps a free end. */
#pragma once

#include "patterns/generator.h"

/* As Generator.clear_end. */
void repack_clear_end(const Job *job, Pattern **emptiest, GPtrArray *others, int axis,
                      GRand *random, Effort *effort);
