/* The -wal and -shm files beside the store. Whoever opens the store first makes them, and owns
 * them; a mere reader would so shut out the store's owner, or fail in a folder that they cannot
 * write. */
#pragma once

#include "db/file/connection.h"

/* Has the connection leave them in place when it closes, so that no reader needs to make them. */
void log_files_keep(sqlite3 *database);

/* Before the store is opened for writing: removes those that we may not write, if they hold nothing
 * and nobody uses them. Otherwise it refuses, and names them. */
void log_files_claim(Store *store);
