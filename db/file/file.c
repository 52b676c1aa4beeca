/* Only SQLite may open the file: closing any descriptor of it would drop the locks that the
 * workbench's other threads hold. */
#include "db/file/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "db/file/log_files.h"

enum { APPLICATION_ID = 0x4350544C, WAIT_FOR_LOCK_MS = 10000 };

int file_identify(Store *store) {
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

void file_swap(Store *store, sqlite3 *database) {
  g_hash_table_remove_all(store->statements);
  sqlite3_close(store->database);
  store->database = database;
}

/* Of the file whose name has this ending; -1 if there is none. */
static int64_t size_of(const char *file, const char *ending) {
  g_autofree char *name = g_strconcat(file, ending, NULL);
  GStatBuf status;
  return g_stat(name, &status) == 0 ? status.st_size : -1;
}

bool file_has_log(const char *file) {
  return size_of(file, "-wal") > 0 || size_of(file, "-journal") > 0;
}

static int open_file(Store *store, const char *name, int flags) {
  sqlite3 *database = NULL;
  int code = sqlite3_open_v2(name, &database, flags | SQLITE_OPEN_EXRESCODE, NULL);
  file_swap(store, database);
  if (store_check(store, code)) {
    sqlite3_busy_timeout(database, WAIT_FOR_LOCK_MS);
    log_files_keep(database);
  }
  int format = file_identify(store);
  store_next(store, store_query(store, "empty_the_log", ""));
  /* SQLite misses a cut within the last page, and reads zeros there. */
  int64_t size = store_single(store, store_query(store, "measure", ""));
  store_expect(store, file_has_log(store->file) || size_of(store->file, "") >= size,
               "it is cut short");
  /* Closing would copy the log into a file that has been refused. */
  if (store->failure && database && file_has_log(store->file))
    sqlite3_db_config(database, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
  return format;
}

static bool lacks_room_or_rights(int code) {
  return code == SQLITE_IOERR_SHMSIZE || code == SQLITE_IOERR_SHMOPEN || code == SQLITE_FULL ||
         (code & 0xFF) == SQLITE_CANTOPEN || (code & 0xFF) == SQLITE_READONLY;
}

/* With a write-ahead log even a reader makes files beside the store. That takes room and rights,
 * and a reader who may not write the store would leave them there, where they shut out its owner.
 * While no log holds anything, the file can be read as it lies instead. */
static int open_for_reading(Store *store) {
  const char *file = store->file;
  g_autofree char *folder = g_path_get_dirname(file);
  bool writable = access(file, W_OK) == 0 && access(folder, W_OK) == 0;
  if (writable || file_has_log(file) || size_of(file, "-wal") == 0) {
    int format = open_file(store, file, SQLITE_OPEN_READWRITE);
    if (!store->failure || !lacks_room_or_rights(store->code) || file_has_log(file))
      return format;
    g_clear_error(&store->failure);
  }
  g_autofree char *escaped = g_uri_escape_string(file, "/", FALSE);
  g_autofree char *uri = g_strconcat("file://", escaped, "?immutable=1", NULL);
  store->unlocked = true;
  return open_file(store, uri, SQLITE_OPEN_READONLY | SQLITE_OPEN_URI);
}

char *file_real_name(const char *path) {
  char *real = realpath(path, NULL);
  g_autofree char *found = g_strdup(real);
  free(real);
  if (found)
    return g_steal_pointer(&found);
  g_autofree char *folder = g_path_get_dirname(path);
  g_autofree char *name = g_path_get_basename(path);
  g_autofree char *real_folder =
      strcmp(folder, path) == 0 ? g_strdup(folder) : file_real_name(folder);
  return g_build_filename(real_folder, name, NULL);
}

int file_connect(Store *store, StoreUse use) {
  store->file = file_real_name(store->path);
  int fault = g_stat(store->file, &store->as_opened) == 0 ? 0 : errno;
  bool missing = fault == ENOENT || fault == ENOTDIR;
  bool reading = use == STORE_READ || use == STORE_COPY;
  g_autofree char *folder = g_path_get_dirname(store->file);
  if (missing && use != STORE_CREATE)
    return 0;
  if (missing && !g_file_test(folder, G_FILE_TEST_IS_DIR))
    store_refuse(store, ERROR_SYSTEM,
                 "%s: there is no folder %s; make it, or name another file with --db", store->path,
                 folder);
  else if (fault && !missing)
    store_refuse(store, ERROR_SYSTEM,
                 "%s cannot be reached (%s); check the path, and your permission to use its folder",
                 store->path, g_strerror(fault));
  else if (!missing && S_ISDIR(store->as_opened.st_mode))
    store_refuse(store, ERROR_SYSTEM, "%s is a folder; name a file with --db", store->path);
  else if (!missing && store->as_opened.st_size == 1) /* which SQLite would take for empty */
    store_fail(store, SQLITE_NOTADB, "");
  else if (!missing && !reading && access(store->file, W_OK) != 0)
    store_fail(store, SQLITE_READONLY, "");
  else if (!missing && !reading)
    log_files_claim(store);
  if (store->failure)
    return 0;
  return reading ? open_for_reading(store)
                 : open_file(store, store->file, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE);
}
