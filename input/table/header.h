/* Finds a table's header among its first rows, and what each column means. */
#pragma once

#include "input/files/grid.h"
#include "input/reading.h"
#include "input/vocabulary.h"

typedef struct {
  int row;          /* its index in the grid; -1 where the user has named the columns */
  GArray *headings; /* one for each column; no two have the same field, unless that is shared */
  Messages *doubts; /* about columns that could mean the same */
  bool turned;      /* "width" and "height" stand for length and width */
  bool raw;         /* the sizes to cut have been preferred to the finished ones */
} Header;

/* `names` are those of a file with no header, or NULL. The grid must have a row. */
Header header_find(const Grid *grid, Role role, char **names, const Reading *reading);
void header_clear(Header *header);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Header, header_clear)

static inline Heading *header_at(const Header *header, int column) {
  return &g_array_index(header->headings, Heading, column);
}

/* The column of the field with this name, or -1. */
int header_column(const Header *header, const char *name);

/* Whether it has the header that a user has named, or all the parts of one like "Alloy+Gauge". */
bool header_has(const Header *header, const char *text);

/* Whether it has the columns that a table of this role cannot do without. */
bool header_suffices(const Header *header, Role role);

/* Whether two headers are written alike but for case, accents, spaces and signs. */
bool headers_alike(const char *a, const char *b);

/* Whether a header is likely to be a slip for the name, or to begin with it. */
bool header_resembles(const char *text, const char *name);
