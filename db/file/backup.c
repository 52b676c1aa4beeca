/* A backup is written under another name, and gets its own only when it is whole. */
#include "db/file/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

#include "db/file/faults.h"
#include "db/file/file.h"

int backup_pages(sqlite3 *to, sqlite3 *from) {
  sqlite3_backup *copying = sqlite3_backup_init(to, "main", from, "main");
  if (!copying)
    return sqlite3_extended_errcode(to);
  int code = sqlite3_backup_step(copying, -1), closing = sqlite3_backup_finish(copying);
  return code == SQLITE_DONE ? closing : code;
}

static int run_on(sqlite3 *database, const char *name) {
  g_autofree char *text = store_statement_text(name);
  return sqlite3_exec(database, text, NULL, NULL, NULL);
}

static int write_copy(const char *file, sqlite3 *from) {
  sqlite3 *copy = NULL;
  int code = sqlite3_open_v2(file, &copy, SQLITE_OPEN_READWRITE | SQLITE_OPEN_EXRESCODE, NULL);
  code = code == SQLITE_OK ? run_on(copy, "sync_fully") : code;
  code = code == SQLITE_OK ? backup_pages(copy, from) : code;
  /* A backup is one file, which can be read wherever it is put. */
  code = code == SQLITE_OK ? run_on(copy, "leave_write_ahead_log") : code;
  sqlite3_close(copy);
  return code;
}

/* Unlike a rename, a link replaces nothing; but some disks have no links. */
static bool give_name(const char *unfinished, const char *file) {
  if (link(unfinished, file) != 0 && (errno == EEXIST || g_rename(unfinished, file) != 0))
    return false;
  /* So that the name outlasts a power cut, on those disks that can sync a folder. */
  g_autofree char *folder = g_path_get_dirname(file);
  int descriptor = g_open(folder, O_RDONLY | O_CLOEXEC, 0);
  if (descriptor >= 0) {
    fsync(descriptor);
    close(descriptor);
  }
  return true;
}

static void remove_with_logs(const char *file) {
  static const char *const endings[] = {"", "-journal", "-wal", "-shm"};
  for (size_t e = 0; e < G_N_ELEMENTS(endings); e++) {
    g_autofree char *name = g_strconcat(file, endings[e], NULL);
    g_remove(name);
  }
}

static void refuse_name(Store *store, const char *path) {
  store_refuse(store, ERROR_SYSTEM,
               "%s was not written: %s; check that its folder exists, has room, and that you have "
               "permission to write there",
               path, g_strerror(errno));
}

/* Pages are copied unread, so a damaged store would make a backup that only looks good. */
static void check_whole(Store *store) {
  sqlite3_stmt *row = store_query(store, "check_integrity", "");
  if (store_next(store, row))
    store_expect(store, g_strcmp0(column_text(row, 0), "ok") == 0, "it fails SQLite's check");
}

bool store_backup(Store *store, const char *path, GError **error) {
  g_autofree char *file = file_real_name(path);
  g_autofree char *unfinished = g_strconcat(file, ".unfinished-XXXXXX", NULL);
  store_begin(store, false);
  if (file_has_log(file))
    store_refuse(store, ERROR_SYSTEM,
                 "%s was not written: the -wal or -journal file of an earlier store of that name "
                 "would spoil it; move that away, or choose another name",
                 path);
  check_whole(store);
  /* No more people may read the copy than the store. */
  int mode = (int)(store->as_opened.st_mode & 0666) | 0600;
  int descriptor = store->failure ? -1 : g_mkstemp_full(unfinished, O_RDWR | O_CLOEXEC, mode);
  if (descriptor < 0) {
    refuse_name(store, path);
    return store_finish(store, error);
  }
  close(descriptor);
  int code = write_copy(unfinished, store->database);
  if (code != SQLITE_OK) {
    fault_explain(&store->failure, path, code, sqlite3_errstr(code));
    g_prefix_error(&store->failure, "no backup was made. ");
  }
  store_end(store);
  if (!store->failure && !give_name(unfinished, file))
    refuse_name(store, path);
  remove_with_logs(unfinished);
  return store_pass(store, error);
}
