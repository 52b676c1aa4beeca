/* Opens a store in any format that there has been, and copies one. */
#include <errno.h>
#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#include "db/connection.h"

enum { APPLICATION_ID = 0x4350544C, FORMAT = 2, WAIT_FOR_LOCK_MS = 10000 };

extern const unsigned char schema_sql[], upgrade_1_sql[];

/* From each format to the next, by the format. */
static const unsigned char *const UPGRADES[FORMAT] = {NULL, upgrade_1_sql};

/* The file's format; 0 if it has no tables yet. */
static int identify(Store *store) {
  sqlite3_stmt *row = store_query(store, "identify", "");
  if (!store_next(store, row))
    return 0;
  int application = sqlite3_column_int(row, 0), format = sqlite3_column_int(row, 1);
  bool blank = application == 0 && format == 0 && sqlite3_column_int(row, 2) == 0;
  sqlite3_reset(row);
  if (!blank && (application != APPLICATION_ID || format < 1))
    store_refuse(
        store, ERROR_SYSTEM,
        "%s is another program's database, and was left untouched; name another file with --db",
        store->path);
  else if (format > FORMAT)
    store_refuse(store, ERROR_SYSTEM,
                 "%s is in format %d, and this cutplan knows format %d; use a newer cutplan",
                 store->path, format, FORMAT);
  return format;
}

static void run_script(Store *store, const unsigned char *script) {
  if (!store->failure)
    store_check(store, sqlite3_exec(store->database, (const char *)script, NULL, NULL, NULL));
}

static bool bring_up_to_date(Store *store, GError **error) {
  store_begin(store, true);
  /* Asked again under the lock, since another planner may have done it meanwhile. */
  int format = identify(store);
  for (int from = format; from > 0 && from < FORMAT; from++)
    run_script(store, UPGRADES[from]);
  if (format < FORMAT)
    run_script(store, schema_sql);
  return store_finish(store, error);
}

/* Returns SQLite's code. */
static int copy_database(sqlite3 *to, sqlite3 *from) {
  sqlite3_backup *copying = sqlite3_backup_init(to, "main", from, "main");
  if (!copying)
    return sqlite3_errcode(to);
  int code = sqlite3_backup_step(copying, -1), closing = sqlite3_backup_finish(copying);
  return code == SQLITE_DONE ? closing : code;
}

bool store_backup(Store *store, const char *path, GError **error) {
  g_autofree char *file = g_canonicalize_filename(path, NULL);
  g_autofree char *unfinished = g_strconcat(file, ".XXXXXX", NULL);
  int descriptor = g_mkstemp_full(unfinished, O_RDWR, 0666);
  if (descriptor < 0)
    return fail(error, ERROR_SYSTEM, "%s was not written: %s; check its folder", path,
                g_strerror(errno));
  g_close(descriptor, NULL);
  sqlite3 *copy = NULL;
  int code = sqlite3_open_v2(unfinished, &copy, SQLITE_OPEN_READWRITE, NULL);
  code = code == SQLITE_OK ? copy_database(copy, store->database) : code;
  /* A backup is one file, which can be read wherever it is put. */
  g_autofree char *one_file = store_statement_text("leave_write_ahead_log");
  code = code == SQLITE_OK ? sqlite3_exec(copy, one_file, NULL, NULL, NULL) : code;
  sqlite3_close(copy);
  const char *fault = code != SQLITE_OK                 ? sqlite3_errstr(code)
                      : g_rename(unfinished, file) != 0 ? g_strerror(errno)
                                                        : NULL;
  if (fault)
    g_remove(unfinished);
  return !fault || fail(error, ERROR_SYSTEM, "%s was not written: %s; check the disk and try again",
                        path, fault);
}

static void attach(Store *store, sqlite3 *database) {
  g_hash_table_remove_all(store->statements);
  sqlite3_close(store->database);
  store->database = database;
}

static int open_file(Store *store, const char *file, int flags) {
  sqlite3 *database = NULL;
  int code = sqlite3_open_v2(file, &database, flags, NULL);
  attach(store, database);
  if (store_check(store, code))
    sqlite3_busy_timeout(database, WAIT_FOR_LOCK_MS);
  return identify(store);
}

/* With a write-ahead log even a reader needs to make files beside the store. Where it cannot, and
 * no log is there, nobody is writing, and the file can be read as it lies. */
static int open_for_reading(Store *store, const char *file) {
  g_autofree char *folder = g_path_get_dirname(file);
  g_autofree char *log = g_strconcat(file, "-wal", NULL);
  g_autofree char *uri = g_filename_to_uri(file, NULL, NULL);
  if (access(folder, W_OK) == 0 || g_file_test(log, G_FILE_TEST_EXISTS) || !uri)
    return open_file(store, file, SQLITE_OPEN_READWRITE);
  g_autofree char *unchanging = g_strconcat(uri, "?immutable=1", NULL);
  return open_file(store, unchanging, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI);
}

/* Goes on with a copy in memory, so that the file stays as it is. */
static void move_to_memory(Store *store, bool with_contents) {
  sqlite3 *memory = NULL;
  int code = sqlite3_open_v2(":memory:", &memory, SQLITE_OPEN_READWRITE, NULL);
  code = code == SQLITE_OK && with_contents ? copy_database(memory, store->database) : code;
  attach(store, memory);
  store_check(store, code);
}

static void back_up_before_upgrade(Store *store, int format) {
  for (int again = 0; !store->backup || g_file_test(store->backup, G_FILE_TEST_EXISTS); again++) {
    g_free(store->backup);
    store->backup = g_strdup_printf("%s.format-%d%s.backup", store->path, format,
                                    again ? text_of("-%d", again + 1).s : "");
  }
  store_backup(store, store->backup, &store->failure);
}

/* With the log, readers and a writer never wait for each other. Without it they take turns, so it
 * is no fault if it cannot be had just now. */
static void use_write_ahead_log(Store *store) {
  sqlite3_stmt *statement = store_query(store, "use_write_ahead_log", "");
  if (statement) {
    sqlite3_step(statement);
    sqlite3_reset(statement);
  }
}

static void finalize(void *statement) { sqlite3_finalize(statement); }

Store *store_open(const char *path, StoreUse use, GError **error) {
  g_autoptr(Store) store = g_new0(Store, 1);
  store->path = g_strdup(path);
  store->statements = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, finalize);
  /* An absolute path, so that SQLite reads no meaning into a name like ":memory:" or "file:". */
  g_autofree char *file = g_canonicalize_filename(path, NULL);
  int format = 0;
  if (use == STORE_CREATE || g_file_test(file, G_FILE_TEST_EXISTS))
    format = use == STORE_READ ? open_for_reading(store, file)
                               : open_file(store, file, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
  bool in_memory = format < FORMAT && (use == STORE_READ || (use == STORE_CHANGE && format == 0));
  if (!store->failure && in_memory)
    move_to_memory(store, format > 0);
  else if (!store->failure && format > 0 && format < FORMAT)
    back_up_before_upgrade(store, format);
  if (!store->failure && format < FORMAT && !bring_up_to_date(store, error))
    return NULL;
  if (use != STORE_READ && !in_memory)
    use_write_ahead_log(store);
  store_next(store, store_query(store, "check_references", ""));
  if (!store->failure)
    return g_steal_pointer(&store);
  g_propagate_error(error, g_steal_pointer(&store->failure));
  return NULL;
}

void store_close(Store *store) {
  attach(store, NULL);
  g_hash_table_unref(store->statements);
  g_clear_error(&store->failure);
  g_free(store->path);
  g_free(store->backup);
  g_free(store);
}

const char *store_upgrade_backup(const Store *store) { return store->backup; }
