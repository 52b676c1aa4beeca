/* Each file is the system's own, with some of its methods replaced. */
#include "support/faulty_disk.h"

#include <glib.h>
#include <signal.h>
#include <sqlite3.h>

/* Stands behind the system's part of each open file. */
typedef struct {
  sqlite3_io_methods methods;
  const sqlite3_io_methods *real;
  bool lasting, dirty;
} Shim;

/* SQLite's own list of file systems is the process's, too. */
static sqlite3_vfs *real_system;
static Disk *disk;

static Shim *shim_of(sqlite3_file *file) { return (Shim *)file->pMethods; }

/* Counts a step, and returns its code. `if_full` is SQLITE_OK for one that needs no room. */
static int take_step(int if_broken, int if_full) {
  if (disk->fault == DISK_UNREADABLE)
    return SQLITE_OK;
  disk->steps++;
  Disk *watched = disk;
  if (watched->watch) {
    faulty_disk_use(NULL);
    watched->watch(watched->data);
    faulty_disk_use(watched);
  }
  if (disk->fault == DISK_SOUND || disk->steps < disk->step)
    return SQLITE_OK;
  if (disk->fault == DISK_KILLS)
    raise(SIGKILL);
  if (disk->fault == DISK_FILLS)
    return if_full;
  return disk->fault == DISK_DIES || disk->steps == disk->step ? if_broken : SQLITE_OK;
}

static int read_file(sqlite3_file *file, void *bytes, int size, sqlite3_int64 at) {
  if (disk->fault == DISK_UNREADABLE && ++disk->steps == disk->step)
    return SQLITE_IOERR_READ;
  return shim_of(file)->real->xRead(file, bytes, size, at);
}

static int write_file(sqlite3_file *file, const void *bytes, int size, sqlite3_int64 at) {
  Shim *shim = shim_of(file);
  if (disk->watch || disk->fault == DISK_KILLS)
    shim->real->xWrite(file, bytes, size / 2, at);
  int code = take_step(SQLITE_IOERR_WRITE, SQLITE_FULL);
  shim->dirty = true;
  return code == SQLITE_OK ? shim->real->xWrite(file, bytes, size, at) : code;
}

static int truncate_file(sqlite3_file *file, sqlite3_int64 size) {
  int code = take_step(SQLITE_IOERR_TRUNCATE, SQLITE_OK);
  return code == SQLITE_OK ? shim_of(file)->real->xTruncate(file, size) : code;
}

static int sync_file(sqlite3_file *file, int flags G_GNUC_UNUSED) {
  shim_of(file)->dirty = false;
  return take_step(SQLITE_IOERR_FSYNC, SQLITE_OK);
}

static int map_index(sqlite3_file *file, int region, int size, int grows, void volatile **memory) {
  int code = grows ? take_step(SQLITE_IOERR_SHMSIZE, SQLITE_IOERR_SHMSIZE) : SQLITE_OK;
  *memory = NULL;
  return code == SQLITE_OK ? shim_of(file)->real->xShmMap(file, region, size, grows, memory) : code;
}

static int close_file(sqlite3_file *file) {
  const Shim *shim = shim_of(file);
  disk->unsynced = disk->unsynced || (shim->lasting && shim->dirty);
  return shim->real->xClose(file);
}

static int open_file(sqlite3_vfs *system G_GNUC_UNUSED, const char *name, sqlite3_file *file,
                     int flags, int *granted) {
  int code = real_system->xOpen(real_system, name, file, flags, granted);
  if (!file->pMethods)
    return code;
  Shim *shim = (Shim *)((char *)file + real_system->szOsFile);
  *shim = (Shim){*file->pMethods, file->pMethods, flags & (SQLITE_OPEN_MAIN_DB | SQLITE_OPEN_WAL),
                 false};
  shim->methods.xRead = read_file;
  shim->methods.xWrite = write_file;
  shim->methods.xTruncate = truncate_file;
  shim->methods.xSync = sync_file;
  shim->methods.xShmMap = shim->real->xShmMap ? map_index : NULL;
  shim->methods.xClose = close_file;
  file->pMethods = &shim->methods;
  return code;
}

static int delete_file(sqlite3_vfs *system G_GNUC_UNUSED, const char *name, int syncs_folder) {
  int code = take_step(SQLITE_IOERR_DELETE, SQLITE_OK);
  code = code == SQLITE_OK ? real_system->xDelete(real_system, name, false) : code;
  return code == SQLITE_OK && syncs_folder ? take_step(SQLITE_IOERR_DIR_FSYNC, SQLITE_OK) : code;
}

static int wait_for_lock(sqlite3_vfs *system G_GNUC_UNUSED, int microseconds) {
  disk->waited_ms += microseconds / 1000;
  return microseconds;
}

void faulty_disk_use(Disk *to_use) {
  static sqlite3_vfs faulty;
  static Disk sound;
  disk = to_use ? to_use : &sound;
  if (real_system)
    return;
  real_system = sqlite3_vfs_find(NULL);
  faulty = *real_system;
  faulty.zName = "faulty";
  faulty.szOsFile += (int)sizeof(Shim);
  faulty.xOpen = open_file;
  faulty.xDelete = delete_file;
  faulty.xSleep = wait_for_lock;
  sqlite3_vfs_register(&faulty, true);
}
