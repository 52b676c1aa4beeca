/* The records of an .xls file's stream ([MS-XLS] 2.1.4), and the numbers and texts in them. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct {
  const guint8 *stream;
  size_t size;
  size_t start, at, end; /* of the record in hand: its header, what is next in it, and its end */
  unsigned type;
  bool wide;     /* texts are of the eighth version, which has UTF-16 */
  bool damaged;  /* a record is cut short */
  char page[40]; /* the encoding of other texts */
} Biff;

/* Moves to the next record; false at the end. */
bool biff_next(Biff *biff);
static inline size_t biff_left(const Biff *biff) { return biff->end - biff->at; }
/* Each reads on into the records that continue this one. Where there is no more it gives 0, and
 * marks the stream as damaged. */
guint32 biff_number(Biff *biff, int bytes);
void biff_skip(Biff *biff, size_t bytes);
double biff_double(Biff *biff);
/* A number in the short form that is called RK. */
double biff_short_double(Biff *biff);
/* A new UTF-8 string, whose length comes first in so many bytes. */
char *biff_text(Biff *biff, int length_bytes);
