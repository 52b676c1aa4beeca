/* What has gone wrong with a store, in a planner's words. */
#pragma once

#include "model/error.h"

/* Sets `error` to a sentence that names the file and the mend, and returns false. `code` is
 * SQLite's extended one; `detail` is shown where the code alone says too little. */
bool fault_explain(GError **error, const char *path, int code, const char *detail);

/* Whether a commit that failed so may be on the disk all the same. */
bool fault_leaves_doubt(int code);
