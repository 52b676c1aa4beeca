#include "input/cells/columns.h"

#include <string.h>

#include "input/cells/conventions.h"
#include "input/cells/units.h"
#include "input/table/bearing.h"

/* Units and switches have no place in a table of columns, since a listing may have several. */
static const char *shared_name(const Listing *listing, int index) {
  const Field *field =
      index < (int)listing->header.headings->len ? header_at(&listing->header, index)->field : NULL;
  return field_is_shared(field) ? field->name : NULL;
}

bool columns_is_other(const Columns *columns, int index) {
  EACH_FOUND_COLUMN(column, columns) {
    for (int part = column->index; part >= 0;
         part = header_at(&columns->listing->header, part)->next_part - 1)
      if (part == index)
        return false;
  }
  return true;
}

static const char *header_like(const Columns *columns, const char *name) {
  const Header *header = &columns->listing->header;
  for (int index = 0; index < (int)header->headings->len; index++) {
    const char *text = header_at(header, index)->text;
    if (columns_is_other(columns, index) && header_resembles(text, name))
      return text;
  }
  return NULL;
}

static void add_missing(const Columns *columns, const char *name) {
  const Listing *listing = columns->listing;
  int could_be = strcmp(name, "quantity") == 0 ? bearing_find_quantity(listing) : -1;
  if (could_be >= 0 && *header_at(&listing->header, could_be)->text) {
    const char *header = header_at(&listing->header, could_be)->text;
    if (columns->rules->machine == MACHINE_SLITTER) {
      listing_say(listing, listing->reading->faults, listing->header_line, name,
                  "it is missing; if \"%s\" is a weight, rename it \"weight (kg)\", \"weight (t)\" "
                  "or \"weight (lb)\", and if it counts strips add --column quantity=\"%s\"",
                  header, header);
      return;
    }
    listing_say(listing, listing->reading->faults, listing->header_line, name,
                "it is missing; if \"%s\" is meant, add --column quantity=\"%s\", or if each row "
                "is one piece add --column quantity=",
                header, header);
    listing_offer(listing, "each row is one piece", "column", "quantity=");
    return;
  }
  const char *like = header_like(columns, name);
  if (like)
    listing_say(listing, listing->reading->faults, listing->header_line, name,
                "it is missing; if \"%s\" is meant, rename it or add --column %s=\"%s\"", like,
                name, like);
  else
    listing_say(listing, listing->reading->faults, listing->header_line, name,
                "it is missing; add it, or name the header that holds it with --column %s=HEADER",
                name);
}

static const char *unit_name(Length unit) {
  for (int u = 0; UNIT_NAMES[u]; u++)
    if (unit_length((Unit)u) == unit)
      return UNIT_NAMES[u];
  return "ft";
}

static void give_account(const Columns *columns) {
  const Header *header = &columns->listing->header;
  for (int index = 0; index < (int)header->headings->len; index++) {
    ColumnAccount account = {g_strdup(header_at(header, index)->text),
                             shared_name(columns->listing, index), NULL};
    EACH_FOUND_COLUMN(column, columns) {
      if (column->index != index)
        continue;
      account.name = column->name;
      if (cell_kind_is_size(column->kind) || column->kind == CELL_ROLL_LENGTH)
        account.unit = unit_name(column->convention.bare);
      if (column->kind == CELL_WEIGHT)
        account.unit = units_of_weights(columns, index)->name;
    }
    g_array_append_val(columns->listing->account->columns, account);
  }
}

void columns_find(Columns *columns) {
  const Listing *listing = columns->listing;
  Unit unit = columns->rules->unit;
  for (Column *column = columns->columns; column->name; column++) {
    column->index = column->use == COLUMN_UNUSED ? -1 : listing_column(listing, column->name);
    Heading heading =
        column->index >= 0 ? *header_at(&listing->header, column->index) : (Heading){0};
    Length usual = column->kind == CELL_ROLL_LENGTH ? unit_roll_length(unit) : unit_length(unit);
    column->convention =
        (Convention){.kind = column->kind,
                     .bare = heading.unit ? heading.unit : usual,
                     .percent = heading.percent,
                     .sixteenths = listing->reading->sixteenths && cell_kind_is_size(column->kind),
                     .from_1904 = listing->from_1904};
  }
  columns->complete = true;
  for (const Column *column = columns->columns; column->name; column++)
    if (column->use == COLUMN_REQUIRED && column->index < 0) {
      add_missing(columns, column->name);
      columns->complete = false;
    }
  conventions_settle(columns);
  units_check(columns);
  give_account(columns);
}

char *columns_list_others(const Columns *columns) {
  const Header *header = &columns->listing->header;
  g_autoptr(GString) list = g_string_new(NULL);
  for (int index = 0; index < (int)header->headings->len && header->row >= 0; index++) {
    const char *name = header_at(header, index)->text;
    if (!*name || !columns_is_other(columns, index) || shared_name(columns->listing, index))
      continue;
    g_string_append_printf(list, "%s\"%s\"", list->len ? ", " : "", name);
    for (const Column *column = columns->columns; column->name; column++)
      if (column->use == COLUMN_OPTIONAL && column->index < 0 &&
          header_like(columns, column->name) == name)
        g_string_append_printf(list, " (is \"%s\" meant?)", column->name);
  }
  return list->len ? g_strdup(list->str) : NULL;
}

static const char *read_cell(const Columns *columns, const Column *column, const Row *row,
                             void *record) {
  const Listing *listing = columns->listing;
  Cell cell = columns_cell(column, row);
  Convention convention = column->convention;
  if (cell_kind_is_size(column->kind) && !header_at(&listing->header, column->index)->unit &&
      units_of_sizes(listing, row))
    convention.bare = units_of_sizes(listing, row);
  convention.sale_unit = units_of_amount(columns, column, row);
  void *field = (char *)record + column->offset;
  if (convention.sale_unit) {
    Measured *measured = (void *)((char *)record + column->measured);
    measured->unit = convention.sale_unit;
    field = &measured->figure;
  }
  bool amount =
      column->kind == CELL_COUNT || column->kind == CELL_ROLL_LENGTH || column->kind == CELL_WEIGHT;
  if (amount && cell.stored == STORED_MERGED)
    return "is merged over several rows; give each row its own figure";
  if (!cell.text && row_cell(row, column->index) && strcmp(column->name, "available") == 0 &&
      g_ascii_strcasecmp(row_cell(row, column->index), "null") != 0)
    return "could mean none or no limit; write 0, or leave the cell empty for no limit";
  if (cell.text && strcmp(column->name, "under") == 0 && *cell.text == '-')
    cell.text++;
  return cell.text ? cell_parse(cell, &convention, field, NULL) : NULL;
}

bool columns_reach(const Columns *columns, guint index) {
  const Listing *listing = columns->listing;
  if (index >= listing->rows->len)
    return false;
  if (!reading_gives_up(listing->reading))
    return true;
  if (index == 0 && listing->reading->faults->len > 0) /* an earlier file is to blame */
    return false;
  listing_say(listing, listing->reading->faults, listing_row(listing, index)->line, NULL,
              "the reading stops here, after over 20,000 faults; are these the right files and "
              "columns?");
  return false;
}

void columns_read(const Columns *columns, const Row *row, void *record, Messages *faults) {
  if (row->n_cells > columns->listing->most_cells) {
    columns_fault(columns, faults, row, text_of("%d", row->n_cells).s,
                  "the row has more cells than the header; put quotes around any cell that holds "
                  "the separator, as \"12,5\"");
    return;
  }
  EACH_FOUND_COLUMN(column, columns) {
    const char *fault = read_cell(columns, column, row, record);
    if (fault)
      columns_fault(columns, faults, row, column->name, "\"%.60s\" %s",
                    row_cell(row, column->index), fault);
    else if (!columns_cell(column, row).text && column->use == COLUMN_REQUIRED)
      columns_fault(columns, faults, row, column->name,
                    "the cell is empty; fill it in, or delete the row");
  }
}
