#include "db/file/log_files.h"

#include <errno.h>
#include <unistd.h>

void log_files_keep(sqlite3 *database) {
  sqlite3_file_control(database, "main", SQLITE_FCNTL_PERSIST_WAL, &(int){1});
}

static bool is_foreign(const char *name) { return access(name, W_OK) != 0 && errno == EACCES; }

/* Every user of the log holds a shared lock on the store. This one lasts until the database is
 * closed. */
static bool lock_alone(sqlite3 *database) {
  sqlite3_file *file = NULL;
  return sqlite3_file_control(database, "main", SQLITE_FCNTL_FILE_POINTER, &file) == SQLITE_OK &&
         file && file->pMethods && file->pMethods->xLock(file, SQLITE_LOCK_SHARED) == SQLITE_OK &&
         file->pMethods->xLock(file, SQLITE_LOCK_EXCLUSIVE) == SQLITE_OK;
}

void log_files_claim(Store *store) {
  g_autofree char *log = g_strconcat(store->file, "-wal", NULL);
  g_autofree char *index = g_strconcat(store->file, "-shm", NULL);
  if (!is_foreign(log) && !is_foreign(index))
    return;
  sqlite3 *database = NULL;
  bool alone = sqlite3_open_v2(store->file, &database, SQLITE_OPEN_READWRITE, NULL) == SQLITE_OK &&
               lock_alone(database);
  GStatBuf status;
  bool holds_changes = is_foreign(log) && g_stat(log, &status) == 0 && status.st_size > 0;
  bool removed = alone && !holds_changes && (!is_foreign(log) || g_unlink(log) == 0) &&
                 (!is_foreign(index) || g_unlink(index) == 0);
  sqlite3_close(database);
  if (removed)
    return;
  const char *mend = "they hold nothing, so have their owner delete them, or get permission to "
                     "write them and their folder";
  if (holds_changes)
    mend = "they hold changes, so do not delete them; get permission to write them";
  else if (!alone)
    mend = "try again when that user's program has closed the store";
  store_refuse(
      store, ERROR_SYSTEM,
      "%s cannot be written, since its -wal and -shm files are another user's, or read-only; %s",
      store->path, mend);
}
