#include "reports/forms/document.h"

static void block_clear(void *data) {
  Block *block = data;
  g_free(block->text);
  g_free(block->label);
  g_free(block->detail);
  g_clear_pointer(&block->table, page_table_free);
  g_clear_pointer(&block->drawing, drawing_free);
}

static void add(Document *document, Block block) {
  block.side = document->side;
  g_array_append_val(document->blocks, block);
}

Document *document_new(const char *title, const char *detail) {
  Document *document = g_new0(Document, 1);
  document->blocks = g_array_new(FALSE, FALSE, sizeof(Block));
  g_array_set_clear_func(document->blocks, block_clear);
  document_section(document, title, detail);
  return document;
}

void document_free(Document *document) {
  g_array_unref(document->blocks);
  g_free(document);
}

void document_section(Document *document, const char *title, const char *detail) {
  document->side = SIDE_BOTH;
  add(document, (Block){BLOCK_SECTION, .text = words_printable(title),
                        .detail = words_printable(detail ? detail : "")});
}

void document_tile(Document *document, const char *label, const char *figure, const char *detail) {
  add(document,
      (Block){BLOCK_TILE, .text = words_printable(figure), .label = words_printable(label),
              .detail = words_printable(detail ? detail : "")});
}

void document_say(Document *document, BlockKind kind, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *text = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  add(document, (Block){kind, .text = words_printable(text)});
}

void document_table(Document *document, const char *heading, PageTable *table) {
  if (page_table_rows(table) == 0) {
    page_table_free(table);
    return;
  }
  if (heading)
    document_say(document, BLOCK_HEADING, "%s", heading);
  add(document, (Block){BLOCK_TABLE, .table = table});
}

void document_drawing(Document *document, const char *heading, Drawing *drawing) {
  if (heading)
    document_say(document, BLOCK_HEADING, "%s", heading);
  add(document, (Block){BLOCK_DRAWING, .drawing = drawing});
}
