/* A file of rows under a header, with each row's line kept for messages. */
#pragma once

#include "model/error.h"

typedef struct {
  int line;
  GPtrArray *cells; /* trimmed strings */
} Row;

typedef struct {
  char *path;
  Row header;
  GArray *rows; /* of Row; empty ones are left out */
} Listing;

/* Reads CSV. Returns NULL, with faults, if there is no table to be had. */
Listing *listing_read(const char *path, Messages *faults);
Listing *listing_parse(const char *path, const char *text, Messages *faults);
void listing_free(Listing *listing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Listing, listing_free)

static inline const Row *listing_row(const Listing *listing, guint index) {
  return &g_array_index(listing->rows, Row, index);
}

/* The column with this header, in any case; or -1. */
int listing_column(const Listing *listing, const char *name);

/* NULL when the cell is empty or `column` is -1. */
const char *row_cell(const Row *row, int column);

/* The first row with something in the named column, or NULL. */
const Row *listing_first_filled(const Listing *listing, const char *name);
