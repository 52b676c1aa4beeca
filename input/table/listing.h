/* A table: its header and its rows of data, without titles, repeated headers and totals. */
#pragma once

#include "input/files/source.h"
#include "input/table/header.h"

typedef struct {
  char *name;            /* of the file, with the sheet */
  const char *line_word; /* "line", or in a workbook "row" */
  Role role;
  Reading *reading;
  FileAccount *account; /* one of the reading's */
  Header header;
  int header_line;
  int most_cells; /* in a row */
  bool from_1904;
  GPtrArray *rows; /* of Row: the source's own, or those of `joined` */
  Grid *joined;    /* or NULL */
} Listing;

void listing_free(Listing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Listing, listing_free)

static inline const Row *listing_row(const Listing *listing, guint index) {
  return listing->rows->pdata[index];
}

/* The column of the field with this name, or -1. */
static inline int listing_column(const Listing *listing, const char *name) {
  return header_column(&listing->header, name);
}

/* The first row with something in the named column, or NULL. */
const Row *listing_first_filled(const Listing *listing, const char *name);

/* A column's header, or else its letters. It lasts as long as the listing or `room`. */
const char *listing_title(const Listing *listing, int column, Text *room);

/* Adds a message that opens with the file, the line and, unless it is NULL, the column. */
void listing_say(const Listing *listing, Messages *messages, int line, const char *column,
                 const char *format, ...) G_GNUC_PRINTF(5, 6);

/* Adds a fault about a column that bears on the plan. It ends with the flag that ignores it. */
void listing_stop(const Listing *listing, int line, int column, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
/* Gives the workbench a choice that settles the message last added. */
void listing_offer(const Listing *listing, const char *label, const char *option,
                   const char *value);
/* Adds a note that names the lines of some rows, if there are any. */
void listing_note_rows(const Listing *listing, const GPtrArray *rows, const char *what);
