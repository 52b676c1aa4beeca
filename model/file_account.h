/* How a file was read, for `check` to show. It owns its texts. */
#pragma once

#include "model/error.h"

typedef struct {
  char *header;
  const char *name; /* that it was read as, or NULL */
  const char *unit; /* of its bare figures, or NULL */
} ColumnAccount;

typedef struct {
  char *path;
  const char *holds;      /* "orders", "stock" or "rectangles" */
  char *sheet;            /* of a workbook; NULL for text, which has ... */
  char *encoding;         /* ... this ... */
  char separator;         /* ... and this */
  char decimal;           /* 0 where no figure has a mark */
  const char *date_order; /* NULL where no date needs one */
  int header_line;        /* 0 for none */
  int rows, rows_read;
  GArray *columns; /* of ColumnAccount */
} FileAccount;

FileAccount *file_account_new(void);

/* An empty array that owns the accounts put into it. */
GPtrArray *file_accounts_new(void);
