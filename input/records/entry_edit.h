/* One cell of the order book or the stock, as a planner types it anew. */
#pragma once

#include "model/book/book.h"

typedef struct {
  const char *column, *text; /* an empty text takes the value out, where it may be missing */
  Unit unit;
} EntryEdit;

/* Changes the order or the stock, whichever is not NULL, by the EntryEdit in `data`. Returns NULL,
 * or a new sentence that says why not. */
char *entry_edit(BookOrder *order, BookStock *stock, const void *data);
