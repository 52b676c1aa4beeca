/* Runs the named statements of queries.sql.
 *
 * The first failure sticks: later calls do nothing, and store_finish reports it and rolls back. So
 * the code between store_begin and store_finish needs no check after each step. */
#pragma once

#include <sqlite3.h>

#include "db/store.h"

void store_begin(Store *store, bool writing);

/* Commits, or rolls back and sets `error`. */
bool store_finish(Store *store, GError **error);

/* Readies a statement, binding one argument for each letter of `types`: `i` an int, `l` an int64_t,
 * `d` a double, `s` a string or NULL; `L` and `D` store UNSTATED and UNLIMITED as NULL. */
sqlite3_stmt *store_query(Store *store, const char *name, const char *types, ...);

/* Moves to the statement's next row; false at the end. */
bool store_next(Store *store, sqlite3_stmt *statement);

/* Runs a statement that inserts a row, and returns the row's id. */
int64_t store_insert(Store *store, sqlite3_stmt *statement);

/* Notes that what was read makes no sense, unless `sound`. Returns `sound`. */
bool store_expect(Store *store, bool sound, const char *what);

const char *store_path(const Store *store);

/* A column's text, which lasts until the next row; NULL for NULL. */
static inline const char *column_text(sqlite3_stmt *row, int column) {
  return (const char *)sqlite3_column_text(row, column);
}

/* The index of a column's text in the NULL-ended `names`. */
int store_column_choice(Store *store, sqlite3_stmt *row, int column, const char *const *names);
