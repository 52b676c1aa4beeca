#include "reports/forms/html.h"

#include <string.h>

#include "reports/forms/svg.h"

extern const unsigned char document_html[], document_css[];

/* Texts that take more columns than these may break anywhere, and at all. */
enum { LONG_CELL = 24, SHORT_CELL = 14 };

static void add_element(GString *page, const char *tag, const char *class, const char *text) {
  if (class)
    g_string_append_printf(page, "<%s class=\"%s\">", tag, class);
  else
    g_string_append_printf(page, "<%s>", tag);
  markup_append_text(page, text);
  g_string_append_printf(page, "</%s>", tag);
}

static void add_cell(GString *page, const PageTable *table, int row, int column) {
  const char *text = page_table_text(table, row, column);
  int width = page_text_width(text);
  g_string_append(page, table->figures[column] ? "<td class=\"figure\">"
                        : width > LONG_CELL    ? "<td class=\"long\">"
                        : width <= SHORT_CELL  ? "<td class=\"short\">"
                                               : "<td>");
  if (page_table_swatch(table, row, column))
    g_string_append_printf(page,
                           "<svg class=\"swatch\" viewBox=\"0 0 8 8\" aria-hidden=\"true\"><path "
                           "d=\"M0 0h8v8H0z\" fill=\"#%06x\" stroke=\"#%06x\"/></svg>",
                           page_table_swatch(table, row, column), COLOUR_MUTED);
  markup_append_text(page, text);
  g_string_append(page, "</td>");
}

static void add_table(GString *page, const PageTable *table) {
  g_autofree bool *used = page_table_used_columns(table);
  g_string_append(page, "<div class=\"table\"><table>");
  if (page_table_has_headings(table)) {
    g_string_append(page, "<thead><tr>");
    for (int c = 0; c < table->n_columns; c++)
      if (used[c])
        add_element(page, "th", table->figures[c] ? "figure" : NULL, page_table_text(table, 0, c));
    g_string_append(page, "</tr></thead>");
  }
  g_string_append(page, "<tbody>\n");
  for (int row = 1; row <= page_table_rows(table); row++) {
    g_string_append(page, "<tr>");
    for (int c = 0; c < table->n_columns; c++)
      if (used[c])
        add_cell(page, table, row, c);
    g_string_append(page, "</tr>\n");
  }
  g_string_append(page, "</tbody></table></div>");
}

static bool is_tile(const Document *document, guint index) {
  return index < document->blocks->len && document_block(document, index)->kind == BLOCK_TILE;
}

static void add_block(GString *page, const Document *document, guint index) {
  const Block *block = document_block(document, index);
  switch (block->kind) {
  case BLOCK_SECTION:
    g_string_append(page, index > 0 ? "</section>\n<section><header>" : "<section><header>");
    add_element(page, index > 0 ? "h2" : "h1", NULL, block->text);
    add_element(page, "p", NULL, block->detail);
    g_string_append(page, "</header>");
    break;
  case BLOCK_TILE:
    g_string_append(page, is_tile(document, index - 1) ? "<div>" : "<dl class=\"tiles\"><div>");
    add_element(page, "dt", NULL, block->label);
    add_element(page, "dd", NULL, block->text);
    add_element(page, "dd", NULL, block->detail);
    g_string_append(page, is_tile(document, index + 1) ? "</div>" : "</div></dl>");
    break;
  case BLOCK_TABLE:
    add_table(page, block->table);
    break;
  case BLOCK_DRAWING:
    svg_append(g_string_append(page, "<div class=\"picture\">"), block->drawing, (int)index);
    g_string_append(page, "</div>");
    break;
  default:
    add_element(page, block->kind == BLOCK_HEADING ? "h3" : "p",
                block->kind == BLOCK_NOTE      ? "note"
                : block->kind == BLOCK_WARNING ? "warning"
                                               : NULL,
                block->text);
  }
  g_string_append_c(page, '\n');
}

static void change_side(GString *page, Side from, Side to) {
  bool same_row = from == SIDE_LEFT && to == SIDE_RIGHT;
  if (from == to)
    return;
  if (from != SIDE_BOTH)
    g_string_append(page, same_row ? "</div><div>" : "</div></div>");
  if (to != SIDE_BOTH && !same_row)
    g_string_append(page, to == SIDE_LEFT ? "<div class=\"sides\"><div>"
                                          : "<div class=\"sides\"><div></div><div>");
}

void html_append_sections(GString *page, const Document *document, int most) {
  Side side = SIDE_BOTH;
  for (guint b = 0; b < document->blocks->len; b++) {
    if (document_block(document, b)->kind == BLOCK_SECTION && most-- == 0)
      break;
    change_side(page, side, document_block(document, b)->side);
    side = document_block(document, b)->side;
    add_block(page, document, b);
  }
  change_side(page, side, SIDE_BOTH);
  g_string_append(page, "</section>\n");
}

void html_append(GString *page, const Document *document, Paper paper) {
  const char *rest = (const char *)document_html;
  for (const char *slot; (slot = strstr(rest, "{{")); rest = strstr(slot, "}}") + 2) {
    g_string_append_len(page, rest, slot - rest);
    if (g_str_has_prefix(slot, "{{title}}"))
      markup_append_text(page, document_block(document, 0)->text);
    else if (g_str_has_prefix(slot, "{{paper}}"))
      g_string_append(page, paper == PAPER_A4 ? "A4" : "letter");
    else if (g_str_has_prefix(slot, "{{style}}"))
      g_string_append(page, (const char *)document_css);
    else
      html_append_sections(page, document, INT_MAX);
  }
  g_string_append(page, rest);
}
