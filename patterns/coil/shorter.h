/* Repacks sheets off a coil so that they take less of it. */
#pragma once

#include "model/effort.h"
#include "model/pattern.h"

/* As Generator.repack. Of an `extra` that has a length of its own, a shorter sheet may stay. It
 * makes one brief try. */
bool shorter_repack(const Job *job, GPtrArray *sheets, const Pattern *extra, GRand *random,
                    Effort *effort);
