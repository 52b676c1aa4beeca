/* Copies of a store. */
#pragma once

#include "db/file/connection.h"

/* Copies all pages as of one moment. Returns SQLite's code. */
int backup_pages(sqlite3 *to, sqlite3 *from);
