/* How a file was read, for `check` to show. It owns its texts. */
#pragma once

#include "model/error.h"

typedef struct {
  char *header;
  const char *name; /* that it was read as, or NULL */
  const char *unit; /* of its bare figures, or NULL */
} ColumnAccount;

typedef struct {
  int line;
  bool is_data; /* and no title, header or total */
  GStrv cells;
} RowAccount;

/* A fault or a note, with its place. */
typedef struct {
  int line;
  char *column;         /* its header; or NULL */
  char *what, *message; /* without the place, and with it */
  GPtrArray *mends;     /* that settle it: a label, an option, its value, a label, ...; or NULL */
} Remark;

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
  /* For the workbench, which shows the table itself; else empty. */
  GArray *cells, *remarks; /* of RowAccount and of Remark */
  Messages *sheets;        /* the names of all in the workbook */
} FileAccount;

FileAccount *file_account_new(void);

/* An empty array that owns the accounts put into it. */
GPtrArray *file_accounts_new(void);
