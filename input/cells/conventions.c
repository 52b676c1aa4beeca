#include "input/cells/conventions.h"

#include <string.h>

#include "input/cells/notation.h"
#include "input/cells/units.h"
#include "model/rule_values.h"

/* The first cell that shows something; its row is NULL until one does. */
typedef struct {
  const Row *row;
  const Column *column;
} Witness;

static void witness(Witness *first, const Row *row, const Column *column) {
  if (!first->row)
    *first = (Witness){row, column};
}

static const char *said(Witness witness) { return row_cell(witness.row, witness.column->index); }

/* What the cells show of two ways to read them. */
typedef struct {
  Witness only[2]; /* it can be read this way alone */
  Witness either;  /* it has two different readings */
} Evidence;

typedef struct {
  Evidence all;       /* way 0 is the point, way 1 the comma; `either` is no count */
  Witness count;      /* with two readings */
  Witness with_point; /* no count, with two readings and a point */
} Marks;

static void weigh_figure(const Columns *columns, Marks *marks, const Row *row,
                         const Column *column) {
  Cell cell = columns_cell(column, row);
  if (!cell.text || cell.stored != STORED_TEXT || !strpbrk(cell.text, ".,"))
    return;
  int64_t values[2][2] = {{0}};
  bool reads[2];
  Convention convention = column->convention;
  convention.sale_unit = units_of_amount(columns, column, row);
  bool is_double = column->kind == CELL_AMOUNT || convention.sale_unit,
       counted = cell_is_counted(&convention);
  for (int way = 0; way < 2; way++) {
    convention.decimal = ".,"[way];
    convention.percent = true;
    double amount = 0;
    reads[way] = !cell_parse(cell, &convention, is_double ? (void *)&amount : values[way], NULL);
    if (is_double)
      memcpy(values[way], &amount, sizeof amount);
  }
  if (reads[0] != reads[1])
    witness(&marks->all.only[reads[1]], row, column);
  if (!reads[0] || !reads[1] || memcmp(values[0], values[1], sizeof values[0]) == 0)
    return;
  witness(counted ? &marks->count : &marks->all.either, row, column);
  if (!counted && strchr(cell.text, '.'))
    witness(&marks->with_point, row, column);
}

static char decide_decimal(const Columns *columns, const Marks *marks) {
  const Listing *listing = columns->listing;
  Messages *faults = listing->reading->faults;
  Witness point = marks->all.only[0], comma = marks->all.only[1], either = marks->all.either;
  if (point.row && comma.row)
    columns_fault(
        columns, faults, comma.row, comma.column->name,
        "\"%.60s\" needs a comma for decimals, but \"%.60s\" on %s %d needs a point; write "
        "them one way, or say which is right with --decimal point or --decimal comma",
        said(comma), said(point), listing->line_word, point.row->line);
  if (point.row || comma.row)
    return point.row ? '.' : ',';
  /* Where commas part the cells, the point is the decimal mark. */
  if (marks->with_point.row && listing->account->separator == ',')
    return '.';
  if (either.row)
    columns_fault(
        columns, faults, either.row, either.column->name,
        "\"%.60s\" is ambiguous: its mark could part thousands or decimals. Say which mark "
        "the decimals have, with --decimal point or --decimal comma",
        said(either));
  else if (marks->count.row && listing->account->separator == ',' &&
           strchr(said(marks->count), '.'))
    columns_fault(
        columns, faults, marks->count.row, marks->count.column->name,
        "\"%.60s\" is ambiguous: its point could part thousands or decimals. Say which mark "
        "the decimals have, with --decimal point or --decimal comma",
        said(marks->count));
  else if (marks->count.row)
    columns_fault(columns, listing->reading->notes, marks->count.row, marks->count.column->name,
                  "\"%.60s\" and its like are read as thousands; if those are decimals, add "
                  "--decimal %s",
                  said(marks->count), strchr(said(marks->count), '.') ? "point" : "comma");
  return 0;
}

static void settle_decimal(Columns *columns) {
  const Listing *listing = columns->listing;
  Marks marks = {0};
  char decimal = listing->reading->decimal;
  for (guint r = 0; r < listing->rows->len && !decimal; r++)
    EACH_FOUND_COLUMN(column, columns) {
      if (cell_kind_is_figure(column->kind))
        weigh_figure(columns, &marks, listing_row(listing, r), column);
    }
  listing->account->decimal = (char)(decimal ? decimal : decide_decimal(columns, &marks));
  EACH_FOUND_COLUMN(column, columns) { column->convention.decimal = listing->account->decimal; }
}

static void weigh_date(Evidence *evidence, const Row *row, const Column *column) {
  Cell cell = columns_cell(column, row);
  Text dates[2];
  bool reads[2] = {false, false};
  for (int way = 0; way < 2 && cell.text; way++) {
    Convention convention = column->convention;
    convention.date_order = way ? DATES_MDY : DATES_DMY;
    reads[way] = cell_date(cell, &convention, &dates[way]);
  }
  if (reads[0] != reads[1])
    witness(&evidence->only[reads[1]], row, column);
  else if (reads[0] && strcmp(dates[0].s, dates[1].s) != 0 &&
           !cell_date(cell, &column->convention, dates))
    witness(&evidence->either, row, column);
}

static int years_from(const Text *date, const Text *today) {
  return (int)ABS(g_ascii_strtoll(date->s, NULL, 10) - g_ascii_strtoll(today->s, NULL, 10));
}

/* Dates like 26/12/28 can be read with the year first too. Returns the first such, if they all can
 * and then lie nearer to this year. */
static Witness doubt_year(const Listing *listing, const Column *column) {
  Convention year_first = column->convention;
  year_first.date_order = DATES_YMD;
  Witness first = {0};
  Text today = date_today(), as_read, other;
  int64_t nearer = 0;
  for (guint r = 0; r < listing->rows->len; r++) {
    Cell cell = columns_cell(column, listing_row(listing, r));
    if (!cell.text || !cell_date(cell, &column->convention, &as_read))
      continue;
    if (!cell_date(cell, &year_first, &other))
      return (Witness){0};
    if (strcmp(as_read.s, other.s) != 0)
      witness(&first, listing_row(listing, r), column);
    nearer += years_from(&as_read, &today) - years_from(&other, &today);
  }
  return nearer > 0 && first.row && !strchr(said(first), '.') ? first : (Witness){0};
}

static void settle_dates(const Columns *columns, Column *column) {
  const Listing *listing = columns->listing;
  Messages *faults = listing->reading->faults;
  DateOrder order = listing->reading->date_order;
  Evidence evidence = {0};
  for (guint r = 0; r < listing->rows->len && order == DATES_UNSAID; r++)
    weigh_date(&evidence, listing_row(listing, r), column);
  Witness day = evidence.only[0], month = evidence.only[1];
  if (day.row && month.row)
    columns_fault(
        columns, faults, month.row, column->name,
        "\"%.60s\" has the month first, but \"%.60s\" on %s %d the day; write them one way, "
        "or say which is right with --date-order dmy or --date-order mdy",
        said(month), said(day), listing->line_word, day.row->line);
  else if (!day.row && !month.row && evidence.either.row)
    columns_fault(columns, faults, evidence.either.row, column->name,
                  "\"%.60s\" is ambiguous: the day or the month could come first. Say which, with "
                  "--date-order dmy or --date-order mdy",
                  said(evidence.either));
  if (day.row || month.row)
    order = day.row ? DATES_DMY : DATES_MDY;
  listing->account->date_order = DATE_ORDER_NAMES[order];
  column->convention.date_order = order == DATES_UNSAID ? DATES_DMY : order;
  Witness year = !day.row != !month.row ? doubt_year(listing, column) : (Witness){0};
  if (year.row)
    columns_fault(
        columns, faults, year.row, column->name,
        "\"%.60s\" is ambiguous: the year could come first. Say which, with --date-order ymd "
        "or --date-order %s",
        said(year), DATE_ORDER_NAMES[order]);
}

typedef struct {
  Witness bare;       /* with no unit in its cell or its header */
  Witness foreign;    /* in a unit that is not the job's */
  Witness sixteenths; /* in inches, with decimals that could be sixteenths ... */
  bool true_decimals; /* ... or could not */
  bool inches;
} Sizes;

static void weigh_size(const Columns *columns, Sizes *sizes, const Row *row, const Column *column) {
  Cell cell = columns_cell(column, row);
  Length values[2] = {0, 0}, stated = 0;
  Convention convention = column->convention;
  convention.sixteenths = false;
  if (!cell.text || cell_parse(cell, &convention, values, &stated))
    return;
  Length unit = stated ? stated : header_at(&columns->listing->header, column->index)->unit;
  if (unit != unit_length(columns->rules->unit))
    witness(unit ? &sizes->foreign : &sizes->bare, row, column);
  if ((stated ? stated : convention.bare) != INCH)
    return;
  sizes->inches = true;
  for (int side = 0; side < 2; side++) {
    Length part = values[side] % INCH;
    if (part % (INCH / 100) != 0 || part > 15 * (INCH / 100))
      sizes->true_decimals = true;
    else if (part > 0)
      witness(&sizes->sixteenths, row, column);
  }
}

static void look_at_sizes(const Columns *columns) {
  const Listing *listing = columns->listing;
  Messages *notes = listing->reading->notes;
  Sizes sizes = {0};
  for (guint r = 0; r < listing->rows->len; r++)
    EACH_FOUND_COLUMN(column, columns) {
      if (cell_kind_is_size(column->kind))
        weigh_size(columns, &sizes, listing_row(listing, r), column);
    }
  if (sizes.sixteenths.row && !sizes.true_decimals && !listing->reading->sixteenths)
    columns_fault(columns, notes, sizes.sixteenths.row, sizes.sixteenths.column->name,
                  "\"%.60s\" and its like are read as decimals, but none is above .15; if they are "
                  "sixteenths of an inch, add --sixteenths",
                  said(sizes.sixteenths));
  if (listing->reading->sixteenths && !sizes.inches && sizes.bare.row)
    messages_add(listing->reading->faults,
                 "%s: --sixteenths is for inches, and these sizes are read in %s; add --unit in",
                 listing->name, UNIT_NAMES[columns->rules->unit]);
  else if (sizes.foreign.row && sizes.bare.row && !rules_given(columns->rules, "unit"))
    columns_fault(
        columns, notes, sizes.bare.row, sizes.bare.column->name,
        "\"%.60s\" has no unit and is read in mm, while other sizes name another; if it is "
        "meant in theirs, add --unit",
        said(sizes.bare));
}

void conventions_settle(Columns *columns) {
  settle_decimal(columns);
  EACH_FOUND_COLUMN(column, columns) {
    if (column->kind == CELL_DATE)
      settle_dates(columns, column);
  }
  look_at_sizes(columns);
}
