/* The guillotine's way to get more pieces onto sheets that are already in use. */
#pragma once

#include "patterns/generator.h"

/* As Generator.repack. */
bool repack_sheets(const Job *job, GPtrArray *sheets, const Pattern *extra, GRand *random,
                   Effort *effort);
