#include "input/columns.h"

void columns_fault(const Columns *columns, const Row *row, const char *name, const char *format,
                   ...) {
  va_list arguments;
  va_start(arguments, format);
  g_autofree char *what = g_strdup_vprintf(format, arguments);
  va_end(arguments);
  messages_add(columns->faults, "%s, line %d, column %s: %s", columns->listing->path, row->line,
               name, what);
}

bool columns_is_other(const Columns *columns, int index) {
  for (const Column *column = columns->columns; column->name; column++)
    if (column->index == index)
      return false;
  return true;
}

static const char *header_like(const Columns *columns, const char *name) {
  const Row *header = &columns->listing->header;
  for (int index = 0; index < (int)header->cells->len; index++)
    if (row_cell(header, index) && columns_is_other(columns, index) &&
        words_nearest(row_cell(header, index), (const char *[]){name, NULL}))
      return row_cell(header, index);
  return NULL;
}

void columns_find(Columns *columns) {
  const Listing *listing = columns->listing;
  for (Column *column = columns->columns; column->name; column++)
    column->index = column->use == COLUMN_UNUSED ? -1 : listing_column(listing, column->name);
  for (const Column *column = columns->columns; column->name; column++) {
    if (column->use != COLUMN_REQUIRED || column->index >= 0)
      continue;
    const char *like = header_like(columns, column->name);
    if (like)
      columns_fault(columns, &listing->header, column->name,
                    "it is missing; if \"%s\" is meant, rename it", like);
    else
      columns_fault(columns, &listing->header, column->name,
                    "it is missing; add it, or give this name to the column that holds it");
  }
}

char *columns_list_others(const Columns *columns) {
  const Row *header = &columns->listing->header;
  g_autoptr(GString) list = g_string_new(NULL);
  for (int index = 0; index < (int)header->cells->len; index++) {
    const char *name = row_cell(header, index);
    if (!name || !columns_is_other(columns, index))
      continue;
    g_string_append_printf(list, "%s\"%s\"", list->len ? ", " : "", name);
    for (const Column *column = columns->columns; column->name; column++)
      if (column->use == COLUMN_OPTIONAL && column->index < 0 &&
          header_like(columns, column->name) == name)
        g_string_append_printf(list, " (is \"%s\" meant?)", column->name);
  }
  return list->len ? g_strdup(list->str) : NULL;
}

static const char *parse_roll_length(const char *text, Unit unit, Length *length) {
  const char *fault = number_parse_scaled(text, unit_roll_length(unit), length);
  if (!fault && *length < 0)
    return "is below zero; write 0 or more";
  return !fault && *length > LONGEST_ROLL ? "is too large; leave it empty for no limit" : fault;
}

static const char *parse_cell(CellKind kind, const char *text, Unit unit, void *field) {
  bool yes = false;
  const char *fault = NULL;
  switch (kind) {
  case CELL_TEXT:
    *(char **)field = g_ref_string_new(text);
    return NULL;
  case CELL_SIZE:
    fault = length_parse(text, unit, field);
    return !fault && *(Length *)field == 0 ? "is zero; write a size above 0" : fault;
  case CELL_POSITION:
  case CELL_EXTENT:
    fault = number_parse_scaled(text, unit_length(unit), field);
    return !fault && kind == CELL_EXTENT && *(Length *)field <= 0
               ? "is not above zero; write a size above 0"
               : fault;
  case CELL_ROLL_LENGTH:
    return parse_roll_length(text, unit, field);
  case CELL_COUNT:
    return number_parse_count(text, field);
  case CELL_SHARE:
    return share_parse(text, field);
  case CELL_AMOUNT:
    return number_parse_amount(text, field);
  case CELL_YES_NO:
    fault = words_parse_yes_no(text, &yes) ? NULL : "will not do; write yes or no";
    *(int *)field = yes;
    return fault;
  }
  g_assert_not_reached();
}

bool columns_read(const Columns *columns, const Row *row, void *record) {
  const Row *header = &columns->listing->header;
  bool good = row->cells->len <= header->cells->len;
  if (!good)
    columns_fault(columns, row, text_of("%u", row->cells->len).s,
                  "the row has more cells than the header; write decimals with a point, and put "
                  "quotes around text that holds a comma");
  for (const Column *column = columns->columns; column->name; column++) {
    const char *text = row_cell(row, column->index);
    const char *fault =
        text ? parse_cell(column->kind, text, columns->unit, (char *)record + column->offset)
             : NULL;
    bool lacking = !text && column->use == COLUMN_REQUIRED;
    if (fault)
      columns_fault(columns, row, column->name, "\"%.60s\" %s", text, fault);
    else if (lacking && column->index >= 0)
      columns_fault(columns, row, column->name, "the cell is empty; fill it in, or delete the row");
    good = good && !fault && !lacking;
  }
  return good;
}
