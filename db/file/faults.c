#include "db/file/faults.h"

#include <sqlite3.h>

#include "model/words.h"

static char *sentence_for(const char *path, int code, const char *detail) {
  /* The log's index is the first thing to find no room. */
  switch (code == SQLITE_IOERR_SHMSIZE ? SQLITE_FULL : code & 0xFF) {
  case SQLITE_BUSY:
  case SQLITE_LOCKED:
  case SQLITE_PROTOCOL:
    return g_strdup_printf("%s is locked by another program; try again when that has finished",
                           path);
  case SQLITE_FULL:
    return g_strdup_printf("%s: the disk is full; free some space and try again", path);
  case SQLITE_IOERR:
    return g_strdup_printf(
        "%s: the disk has failed, or has no room for you; check it and try again", path);
  case SQLITE_READONLY:
  case SQLITE_PERM:
    return g_strdup_printf("%s cannot be written; get permission to write it and its folder, or "
                           "name another file",
                           path);
  case SQLITE_CANTOPEN:
    return g_strdup_printf("%s cannot be opened; check that you have permission to use it and its "
                           "folder, and that the disk is not full",
                           path);
  case SQLITE_NOTADB:
    return g_strdup_printf("%s is not a database; name another file with --db, or if this was the "
                           "store, restore it from a backup",
                           path);
  case SQLITE_NOMEM:
  case SQLITE_TOOBIG:
    return g_strdup_printf("%s: there is too little memory for this; close other programs, or take "
                           "fewer orders at a time",
                           path);
  case SQLITE_CONSTRAINT:
    return g_strdup_printf("%s did not take the change (%s); unless another program has altered "
                           "it, please report this as a fault of cutplan",
                           path, detail);
  default: /* SQLite reports some failed reads as damage, too */
    return g_strdup_printf("%s is damaged (%s); check its disk, and if it still fails, restore it "
                           "from a backup",
                           path, detail);
  }
}

bool fault_explain(GError **error, const char *path, int code, const char *detail) {
  g_autofree char *raw = sentence_for(path, code, detail);
  g_autofree char *sentence = words_printable(raw);
  return fail(error, ERROR_SYSTEM, "%s", sentence);
}

/* Once its last write is in the log, a change comes back with the log's recovery, even if the sync
 * or the index failed afterwards. */
bool fault_leaves_doubt(int code) {
  return (code & 0xFF) == SQLITE_IOERR && code != SQLITE_IOERR_WRITE && code != SQLITE_IOERR_READ;
}
