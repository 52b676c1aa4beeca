/* The most valuable single bar or set. */
#pragma once

#include "patterns/limited/fill.h"

/* As fill_sheet. */
Filled fill_line(const Job *job, Effort *effort);
