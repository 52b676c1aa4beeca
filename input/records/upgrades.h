/* A table of which board grade may be run on which dearer one. */
#pragma once

#include "input/reading.h"

/* Returns pairs as a job holds them; or NULL, with faults. */
GPtrArray *upgrades_read(const char *path, Reading *reading);
