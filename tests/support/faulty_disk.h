/* A disk that goes wrong at a chosen step, as SQLite's default file system.
 *
 * A step is a write, a sync, a truncation, a deletion or the growth of the log's index; for
 * DISK_UNREADABLE it is a read. Syncs and waits for locks take no time. */
#pragma once

#include <stdbool.h>

typedef enum {
  DISK_SOUND,
  DISK_KILLS,      /* the process, half way through the step */
  DISK_HICCUPS,    /* that step alone fails */
  DISK_DIES,       /* that step fails, and all after it */
  DISK_FILLS,      /* from that step on, no file can be written */
  DISK_UNREADABLE, /* that read fails */
} DiskFault;

typedef struct {
  DiskFault fault;
  int step; /* from 1 */
  /* Unless NULL, called half way through each step, when the files are as a kill would leave them.
   */
  void (*watch)(void *data);
  void *data;
  /* What has happened: */
  int steps;
  bool unsynced; /* a store or its log was closed with writes that a power cut would lose */
  int waited_ms;
} Disk;

/* From now on SQLite in this process uses the disk, and keeps it up to date; NULL is a sound one.
 */
void faulty_disk_use(Disk *to_use);
