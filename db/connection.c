#include "db/connection.h"

#include <string.h>

enum { APPLICATION_ID = 0x4350544C, FORMAT = 1, WAIT_FOR_LOCK_MS = 5000 };

extern const unsigned char schema_sql[], queries_sql[];

struct Store {
  sqlite3 *database;
  char *path;
  GHashTable *statements; /* by name */
  GError *failure;
  bool blank; /* the file has no tables yet */
};

static const char *advice_for(int code) {
  switch (code) {
  case SQLITE_BUSY:
  case SQLITE_LOCKED:
    return "another program is writing to it; try again when it has finished";
  case SQLITE_FULL:
    return "free some disk space";
  case SQLITE_NOTADB:
    return "name another file with --db";
  case SQLITE_CORRUPT:
    return "restore it from a backup";
  default:
    return "check that its folder exists and can be written, or name another file with --db";
  }
}

static bool check(Store *store, int code) {
  if (code != SQLITE_OK && code != SQLITE_ROW && code != SQLITE_DONE && !store->failure)
    fail(&store->failure, ERROR_SYSTEM, "%s: %s; %s", store->path, sqlite3_errmsg(store->database),
         advice_for(code));
  return !store->failure;
}

bool store_expect(Store *store, bool sound, const char *what) {
  if (!sound && !store->failure)
    fail(&store->failure, ERROR_SYSTEM, "%s: the store is damaged (%s); %s", store->path, what,
         advice_for(SQLITE_CORRUPT));
  return sound;
}

static sqlite3_stmt *prepare(Store *store, const char *name) {
  sqlite3_stmt *statement = g_hash_table_lookup(store->statements, name);
  if (statement) {
    sqlite3_reset(statement);
    return statement;
  }
  g_autofree char *heading = g_strdup_printf("-- name: %s\n", name);
  const char *text = strstr((const char *)queries_sql, heading);
  g_assert(text != NULL);
  if (check(store, sqlite3_prepare_v2(store->database, text, -1, &statement, NULL)))
    g_hash_table_insert(store->statements, (void *)name, statement);
  return statement;
}

static int bind_argument(sqlite3_stmt *statement, int index, char type, va_list *arguments) {
  if (type == 's')
    return sqlite3_bind_text(statement, index, va_arg(*arguments, const char *), -1,
                             SQLITE_TRANSIENT);
  if (type == 'i')
    return sqlite3_bind_int(statement, index, va_arg(*arguments, int));
  if (type == 'd' || type == 'D') {
    double real = va_arg(*arguments, double);
    return type == 'D' && real == UNSTATED ? sqlite3_bind_null(statement, index)
                                           : sqlite3_bind_double(statement, index, real);
  }
  int64_t whole = va_arg(*arguments, int64_t);
  return type == 'L' && (whole == UNSTATED || whole == UNLIMITED)
             ? sqlite3_bind_null(statement, index)
             : sqlite3_bind_int64(statement, index, whole);
}

sqlite3_stmt *store_query(Store *store, const char *name, const char *types, ...) {
  sqlite3_stmt *statement = store->failure ? NULL : prepare(store, name);
  va_list arguments;
  va_start(arguments, types);
  for (int i = 0; statement && types[i]; i++)
    check(store, bind_argument(statement, i + 1, types[i], &arguments));
  va_end(arguments);
  return statement;
}

bool store_next(Store *store, sqlite3_stmt *statement) {
  if (store->failure)
    return false;
  int code = sqlite3_step(statement);
  return check(store, code) && code == SQLITE_ROW;
}

int64_t store_insert(Store *store, sqlite3_stmt *statement) {
  store_next(store, statement);
  return sqlite3_last_insert_rowid(store->database);
}

int store_column_choice(Store *store, sqlite3_stmt *row, int column, const char *const *names) {
  for (int i = 0; names[i]; i++)
    if (g_strcmp0(names[i], column_text(row, column)) == 0)
      return i;
  return store_expect(store, false, "an unknown word");
}

static void identify(Store *store) {
  sqlite3_stmt *row = store_query(store, "identify", "");
  if (!store_next(store, row))
    return;
  int application = sqlite3_column_int(row, 0), format = sqlite3_column_int(row, 1);
  store->blank = application == 0 && format == 0 && sqlite3_column_int(row, 2) == 0;
  sqlite3_reset(row);
  if (!store->blank && application != APPLICATION_ID)
    fail(&store->failure, ERROR_SYSTEM,
         "%s is another program's database, and was left untouched; name another file with --db",
         store->path);
  else if (!store->blank && format != FORMAT)
    fail(&store->failure, ERROR_SYSTEM,
         "%s is in format %d, and this cutplan knows format %d; use a newer cutplan", store->path,
         format, FORMAT);
}

static void create_tables(Store *store) {
  if (!store->failure)
    check(store, sqlite3_exec(store->database, (const char *)schema_sql, NULL, NULL, NULL));
}

void store_begin(Store *store, bool writing) {
  store_next(store, store_query(store, writing ? "begin_writing" : "begin_reading", ""));
  /* Asked again under the lock, since another planner may have made the tables meanwhile. */
  if (writing)
    identify(store);
  if (writing && store->blank)
    create_tables(store);
}

static void reset_statement(void *name G_GNUC_UNUSED, void *statement, void *data G_GNUC_UNUSED) {
  sqlite3_reset(statement);
}

bool store_finish(Store *store, GError **error) {
  g_hash_table_foreach(store->statements, reset_statement, NULL);
  store_next(store, store_query(store, "commit", ""));
  if (!store->failure)
    return true;
  g_propagate_error(error, g_steal_pointer(&store->failure));
  if (!sqlite3_get_autocommit(store->database))
    store_next(store, store_query(store, "rollback", ""));
  g_clear_error(&store->failure);
  return false;
}

static void finalize(void *statement) { sqlite3_finalize(statement); }

static void open_file(Store *store, const char *file, int flags) {
  g_hash_table_remove_all(store->statements);
  sqlite3_close(store->database);
  if (check(store, sqlite3_open_v2(file, &store->database, SQLITE_OPEN_READWRITE | flags, NULL)))
    sqlite3_busy_timeout(store->database, WAIT_FOR_LOCK_MS);
  store_next(store, store_query(store, "connect", ""));
  identify(store);
}

Store *store_open(const char *path, bool create, GError **error) {
  g_autoptr(Store) store = g_new0(Store, 1);
  store->path = g_strdup(path);
  store->statements = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, finalize);
  /* An absolute path, so that SQLite reads no meaning into a name like ":memory:" or "file:". */
  g_autofree char *file = g_canonicalize_filename(path, NULL);
  store->blank = true;
  if (create || g_file_test(file, G_FILE_TEST_EXISTS))
    open_file(store, file, create ? SQLITE_OPEN_CREATE : 0);
  if (!create && store->blank && !store->failure) {
    open_file(store, ":memory:", 0);
    create_tables(store);
  }
  if (!store->failure)
    return g_steal_pointer(&store);
  g_propagate_error(error, g_steal_pointer(&store->failure));
  return NULL;
}

void store_close(Store *store) {
  g_hash_table_unref(store->statements);
  sqlite3_close(store->database);
  g_clear_error(&store->failure);
  g_free(store->path);
  g_free(store);
}

const char *store_path(const Store *store) { return store->path; }
