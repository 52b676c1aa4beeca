#include "reports/forms/print/paginate.h"

#include "reports/forms/print/column.h"

static void set_section(Column *column, const Block *block) {
  Drawing *page = column_page(column);
  page->title = g_string_chunk_insert(page->texts, block->text);
  column_text(column, 0, (Lettering){15, .bold = true}, block->text);
  column_text(column, 0, (Lettering){9, .colour = COLOUR_MUTED}, block->detail);
  column->y += 4;
  draw_line(column_page(column), column->x, column->y, column->x + column->width, column->y,
            (Pen){.line = COLOUR_ACCENT, .weight = 1.2});
  column->y += 8;
}

static void set_tiles(Column *column, const Block *tiles, int n) {
  enum { GAP = 7, INSET = 8 };
  double width = (column->width - GAP * (n - 1)) / n, room = width - 2 * INSET, height = 0;
  Lettering small = {7.8, COLOUR_MUTED, .room = room};
  for (const Block *tile = tiles; tile < tiles + n; tile++) {
    g_auto(GStrv) lines = typeface_wrap(column->typeface, tile->detail, &small);
    height = MAX(height, 42 + 10.2 * g_strv_length(lines));
  }
  column_reserve(column, height);
  for (int t = 0; t < n; t++) {
    Column inner = *column;
    inner.x += t * (width + GAP) + INSET;
    inner.width = room;
    draw_box(column_page(column), (Frame){inner.x - INSET, inner.y, width, height},
             (Pen){.fill = COLOUR_PANEL});
    draw_text(column_page(column), inner.x, inner.y + 10, small, tiles[t].label);
    draw_text(column_page(column), inner.x, inner.y + 25.5,
              (Lettering){15, .bold = true, .room = room}, tiles[t].text);
    inner.y += 36;
    column_text(&inner, 0, small, tiles[t].detail);
  }
  column->y += height + 4;
}

static double drawing_scale(const Column *column, const Drawing *drawing) {
  return MIN(column->width / drawing->width,
             (column_page(column)->height - 2 * PRINT_MARGIN - 24) / drawing->height);
}

static void set_drawing(Column *column, const Drawing *drawing) {
  double scale = drawing_scale(column, drawing);
  if (column_room(column) > 0.7 * scale * drawing->height) /* a little smaller, not a page later */
    scale = MIN(scale, (column_room(column) - 0.01) / drawing->height);
  column_reserve(column, scale * drawing->height);
  draw_drawing(column_page(column), drawing, column->x, column->y, scale);
  column->y += scale * drawing->height;
}

static void set_warning(Column *column, const char *text) {
  column_reserve(column, 40);
  Column start = *column;
  column->y += 3;
  column_text(column, 8, (Lettering){9, COLOUR_ALERT, .bold = true}, text);
  column->y += 3;
  draw_box(
      column_page(&start),
      (Frame){start.x, start.y + 2, 3, start.page == column->page ? column->y - start.y - 4 : 12},
      (Pen){.fill = COLOUR_ALERT});
}

/* Returns how many blocks it has set. */
static int set_block(Column *column, const Block *block, const Block *end) {
  int n = 1;
  switch (block->kind) {
  case BLOCK_SECTION:
    set_section(column, block);
    break;
  case BLOCK_TILE:
    while (block + n < end && block[n].kind == BLOCK_TILE)
      n++;
    set_tiles(column, block, n);
    break;
  case BLOCK_HEADING: {
    const Drawing *next = block + 1 < end ? block[1].drawing : NULL;
    if (!column_reserve(column, 24 + (next ? drawing_scale(column, next) * next->height : 42)))
      column->y += 7;
    column_text(column, 0, (Lettering){10, .bold = true}, block->text);
    column->y += 2;
    break;
  }
  case BLOCK_TABLE:
    column_table(column, block->table);
    column->y += 4;
    break;
  case BLOCK_DRAWING:
    set_drawing(column, block->drawing);
    break;
  case BLOCK_WARNING:
    set_warning(column, block->text);
    break;
  default:
    column_text(column, 0,
                block->kind == BLOCK_NOTE ? (Lettering){7.8, .colour = COLOUR_MUTED}
                                          : (Lettering){.size = 8.8},
                block->text);
    column->y += 3;
  }
  return n;
}

static void move_past(Column *whole, const Column *side) {
  if (side->page > whole->page || (side->page == whole->page && side->y > whole->y)) {
    whole->page = side->page;
    whole->y = side->y;
  }
}

static const Block *set_sides(Column *whole, const Block *block, const Block *end) {
  column_reserve(whole, 90);
  Column left = *whole, right = *whole;
  left.width = whole->width * WIDTH_LEFT / WIDTH_BOTH;
  right.width = whole->width * WIDTH_RIGHT / WIDTH_BOTH;
  right.x += whole->width - right.width;
  while (block < end && block->side == SIDE_LEFT)
    block += set_block(&left, block, end);
  while (block < end && block->side == SIDE_RIGHT)
    block += set_block(&right, block, end);
  move_past(whole, &left);
  move_past(whole, &right);
  return block;
}

/* Loose pages on the floor must say whose they are. */
static void add_footers(GPtrArray *pages) {
  const char *title = ((Drawing *)pages->pdata[0])->title, *section = title;
  for (guint p = 0; p < pages->len; p++) {
    Drawing *page = pages->pdata[p];
    double y = page->height - 20;
    Lettering small = {7.5, COLOUR_MUTED, .room = page->width / 2 - PRINT_MARGIN};
    draw_short_text(page, PRINT_MARGIN, y, small, title);
    section = *page->title ? page->title : section;
    g_autofree char *continued = g_strconcat(section, ", continued", NULL);
    if (!*page->title)
      draw_short_text(page, PRINT_MARGIN, PRINT_MARGIN - 10, small, continued);
    small.anchor = ANCHOR_END;
    draw_text(page, page->width - PRINT_MARGIN, y, small,
              text_of("Page %u of %u", p + 1, pages->len).s);
  }
}

GPtrArray *paginate(const Document *document, Paper paper, Typeface *typeface) {
  GPtrArray *pages = drawings_new();
  g_ptr_array_add(pages, drawing_new(paper_long_side(paper), paper_short_side(paper), ""));
  Column whole = {typeface,    pages, 0, PRINT_MARGIN, paper_long_side(paper) - 2 * PRINT_MARGIN,
                  PRINT_MARGIN};
  const Block *first = document_block(document, 0), *end = first + document->blocks->len;
  for (const Block *block = first; block < end;) {
    if (block->kind == BLOCK_SECTION && block > first)
      column_turn(&whole);
    block = block->side == SIDE_BOTH ? block + set_block(&whole, block, end)
                                     : set_sides(&whole, block, end);
  }
  add_footers(pages);
  return pages;
}
