/* A report for reading and printing, as blocks that HTML and PDF lay out alike. Its pages lie on
 * their side. A document takes over the tables and drawings that it is given. */
#pragma once

#include "reports/forms/drawing.h"
#include "reports/forms/page.h"

/* Blocks on the left, and then those on the right, stand side by side. */
typedef enum { SIDE_BOTH, SIDE_LEFT, SIDE_RIGHT } Side;

/* The widths to draw for, in points; drawings are scaled to what there is. */
enum { WIDTH_BOTH = 774, WIDTH_LEFT = 456, WIDTH_RIGHT = 298 };

typedef enum {
  BLOCK_SECTION, /* a title on a new page; `detail` stands under it */
  BLOCK_HEADING,
  BLOCK_TEXT,
  BLOCK_NOTE,
  BLOCK_WARNING,
  BLOCK_TILE, /* a figure with its `label` and `detail`; those that follow each other make a row */
  BLOCK_TABLE,
  BLOCK_DRAWING,
} BlockKind;

/* Its texts are printable. */
typedef struct {
  BlockKind kind;
  Side side;
  char *text, *label, *detail;
  PageTable *table;
  Drawing *drawing;
} Block;

typedef struct {
  GArray *blocks; /* the first is a section, whose title is the document's */
  Side side;      /* of the blocks that are added next; a section sets it to both */
} Document;

Document *document_new(const char *title, const char *detail);
void document_free(Document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)

static inline const Block *document_block(const Document *document, guint index) {
  return &g_array_index(document->blocks, Block, index);
}

/* `detail` may be NULL. */
void document_section(Document *document, const char *title, const char *detail);
void document_tile(Document *document, const char *label, const char *figure, const char *detail);

/* A heading, a text, a note or a warning. */
void document_say(Document *document, BlockKind kind, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* `heading` may be NULL. A table with no rows is left out, with its heading. */
void document_table(Document *document, const char *heading, PageTable *table);
void document_drawing(Document *document, const char *heading, Drawing *drawing);
