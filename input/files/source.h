/* A user's file as text or as a workbook, told apart by what it holds. Every table is read through
 * here. */
#pragma once

#include "input/files/books/workbook.h"
#include "input/reading.h"

typedef struct {
  char *name;
  Workbook *book;         /* or NULL, and then it has ... */
  char *text, *encoding;  /* ... these */
  Grid *grid;             /* of the text, once it has been read as a table */
  const Worksheet *taken; /* the sheet that an earlier table came from */
} Source;

/* "-" is standard input. Returns NULL, with a fault, if the file cannot be used. */
Source *source_open(const char *path, Reading *reading);

void source_free(Source *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Source, source_free)
