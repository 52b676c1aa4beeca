#include "input/records.h"

#include <inttypes.h>

#include "input/columns.h"

/* Gives a row with no id its number, where the file has no ids at all, and refuses repeats. */
static void check_id(const Columns *columns, guint index, char **id, GHashTable *rows_by_id) {
  const Row *row = listing_row(columns->listing, index);
  if (!*id && columns->columns[0].use != COLUMN_REQUIRED)
    *id = g_ref_string_new(text_of("%u", index + 1).s);
  /* A spreadsheet's totals row would otherwise pass for one more large order or sheet. */
  if (*id && index > 0 && index + 1 == columns->listing->rows->len &&
      g_regex_match_simple("^(totals?|sum):?$", *id, G_REGEX_CASELESS, 0))
    columns_fault(columns, row, "id",
                  "this looks like a totals row; delete it, or give it another id");
  const Row *first = *id ? g_hash_table_lookup(rows_by_id, *id) : NULL;
  if (first)
    columns_fault(columns, row, "id", "\"%.60s\" is also on line %d; give each row its own id", *id,
                  first->line);
  else if (*id)
    g_hash_table_insert(rows_by_id, g_strdup(*id), (void *)row);
}

static ColumnUse if_any(const Listing *listing, const char *name) {
  return listing_first_filled(listing, name) ? COLUMN_REQUIRED : COLUMN_OPTIONAL;
}

static void check_order(const Columns *columns, const Row *row, const Job *job,
                        const Order *order) {
  if (order->under > SHARE_WHOLE)
    columns_fault(columns, row, "under", "%s is more than the whole order; the most is 100%%",
                  share_text(order->under).s);
  if (order->stated_max != UNSTATED && order->stated_min > order->stated_max)
    columns_fault(columns, row, "min",
                  "%" PRId64 " is above max, %" PRId64 "; lower it or raise max", order->stated_min,
                  order->stated_max);
  if (order->step > order->length)
    columns_fault(
        columns, row, "step",
        "it is more than length; length is what the first blank needs, and step what each "
        "further one adds");
  if (job_on_rolls(job) &&
      MAX(order->quantity, order->stated_min) > LONGEST_ROLL / 100 / order->length)
    columns_fault(columns, row, "quantity",
                  "it takes over 10,000 km of board; check it and the length");
}

static void limit_for_filling(Order *order) {
  order->stated_min = MAX(order->stated_min, 0);
  if (order->stated_max == UNSTATED)
    order->stated_max =
        order->quantity == UNSTATED ? UNLIMITED : MAX(order->quantity, order->stated_min);
  order->quantity = order->quantity == UNSTATED ? 0 : order->quantity;
}

#define ORDER(name, kind, field, use)                                                              \
  { (name), CELL_##kind, offsetof(Order, field), (use), -1 }

void records_read_orders(const Listing *listing, Job *job, Purpose purpose, Remarks remarks) {
  bool strips = job->rules.machine == MACHINE_STRIPS, filling = purpose == PURPOSE_FILL;
  Column table[] = {
      ORDER("id", TEXT, id, if_any(listing, "id")),
      ORDER("length", SIZE, length, COLUMN_REQUIRED),
      ORDER("width", SIZE, width, COLUMN_REQUIRED),
      ORDER("quantity", COUNT, quantity, filling ? COLUMN_OPTIONAL : COLUMN_REQUIRED),
      ORDER("step", SIZE, step, strips ? COLUMN_REQUIRED : COLUMN_UNUSED),
      ORDER("material", TEXT, material, COLUMN_OPTIONAL),
      ORDER("over", SHARE, over, COLUMN_OPTIONAL),
      ORDER("under", SHARE, under, COLUMN_OPTIONAL),
      ORDER("min", COUNT, stated_min, COLUMN_OPTIONAL),
      ORDER("max", COUNT, stated_max, COLUMN_OPTIONAL),
      ORDER("rotate", YES_NO, stated_rotate, COLUMN_OPTIONAL),
      ORDER("price", AMOUNT, price, filling ? if_any(listing, "price") : COLUMN_OPTIONAL),
      ORDER("due", TEXT, due, COLUMN_OPTIONAL),
      ORDER("customer", TEXT, customer, COLUMN_OPTIONAL),
      ORDER("note", TEXT, note, COLUMN_OPTIONAL),
      {.name = NULL}};
  Columns columns = {listing, table, job->rules.unit, remarks.faults};
  columns_find(&columns);
  g_autoptr(GHashTable) rows_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint r = 0; r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    Order order = order_blank();
    order.quantity = filling ? UNSTATED : 0;
    bool good = columns_read(&columns, row, &order);
    if (filling)
      limit_for_filling(&order);
    check_id(&columns, r, &order.id, rows_by_id);
    if (good)
      check_order(&columns, row, job, &order);
    for (int index = 0; good && index < (int)row->cells->len; index++)
      if (row_cell(row, index) && columns_is_other(&columns, index))
        order_add_other(&order, listing->header.cells->pdata[index], row_cell(row, index));
    if (good && order.quantity == 0 && order.stated_min <= 0 && order.stated_max <= 0)
      messages_add(remarks.notes, "%s, line %d: order %s has a quantity of 0, so none is cut",
                   listing->path, row->line, order.id);
    job_add_order(job, order);
  }

  g_autofree char *others = columns_list_others(&columns);
  if (others)
    messages_add(remarks.notes, "%s: kept with the orders, but not used in planning: %s",
                 listing->path, others);
}

#define STOCK(name, kind, field, use)                                                              \
  { (name), (kind), offsetof(Stock, field), (use), -1 }

void records_read_stock(const Listing *listing, Job *job, Remarks remarks) {
  bool rolls = job_on_rolls(job);
  Column table[] = {
      STOCK("id", CELL_TEXT, id, if_any(listing, "id")),
      STOCK("length", CELL_SIZE, length, rolls ? COLUMN_OPTIONAL : COLUMN_REQUIRED),
      STOCK("width", CELL_SIZE, width, COLUMN_REQUIRED),
      STOCK("material", CELL_TEXT, material, COLUMN_OPTIONAL),
      STOCK("cost", CELL_AMOUNT, cost, COLUMN_OPTIONAL),
      STOCK("available", rolls ? CELL_ROLL_LENGTH : CELL_COUNT, available, COLUMN_OPTIONAL),
      {.name = NULL}};
  Columns columns = {listing, table, job->rules.unit, remarks.faults};
  columns_find(&columns);
  const Row *priced = listing_first_filled(listing, "cost");
  g_autoptr(GHashTable) rows_by_id = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint r = 0; r < listing->rows->len; r++) {
    const Row *row = listing_row(listing, r);
    Stock stock = stock_blank();
    bool good = columns_read(&columns, row, &stock);
    check_id(&columns, r, &stock.id, rows_by_id);
    if (priced && !row_cell(row, listing_column(listing, "cost")))
      columns_fault(&columns, row, "cost",
                    "the cell is empty, but line %d has a cost; price all stock, or none",
                    priced->line);
    if (good && rolls && stock.length > 0)
      columns_fault(&columns, row, "length",
                    "a corrugator's rolls have no length; give what is on hand as \"available\"");
    job_add_stock(job, stock);
  }
  g_autofree char *others = columns_list_others(&columns);
  if (others)
    messages_add(remarks.notes, "%s: not used in planning: %s", listing->path, others);
}
