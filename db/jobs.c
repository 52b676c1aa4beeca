#include "db/jobs.h"

static void insert_order(Store *store, int64_t job_id, int position, const Order *order) {
  store_insert(store,
               store_query(store, "insert_order", "lissllllLLLLLDsss", job_id, position, order->id,
                           order->material, order->length, order->width, order->step,
                           order->quantity, order->over, order->under, order->stated_min,
                           order->stated_max, (int64_t)order->stated_rotate, order->price,
                           order->due, order->customer, order->note));
  for (guint i = 0; order->others && i < order->others->len; i += 2)
    store_insert(store,
                 store_query(store, "insert_order_column", "liiss", job_id, position, (int)i / 2,
                             order->others->pdata[i], order->others->pdata[i + 1]));
}

int64_t jobs_insert(Store *store, const Job *job) {
  const Rules *rules = &job->rules;
  int64_t id =
      store_insert(store, store_query(store, "insert_job", "ss", MACHINE_NAMES[rules->machine],
                                      UNIT_NAMES[rules->unit]));
  for (const Option *option = OPTIONS; option->name; option++)
    if (option->topic != TOPIC_SEARCH)
      store_insert(store, store_query(store, "insert_rule", "lss", id, option->name,
                                      rules_text(rules, option).s));
  for (int i = 0; i < job->n_orders; i++)
    insert_order(store, id, i, &job->orders[i]);
  for (int s = 0; s < job->n_stocks; s++) {
    const Stock *stock = &job->stocks[s];
    store_insert(store,
                 store_query(store, "insert_stock", "lissllDL", id, s, stock->id, stock->material,
                             stock->length, stock->width, stock->cost, stock->available));
  }
  return id;
}

static char *string_at(sqlite3_stmt *row, int column) {
  return column_text(row, column) ? g_ref_string_new(column_text(row, column)) : NULL;
}

static int64_t whole_at(sqlite3_stmt *row, int column, int64_t if_null) {
  return sqlite3_column_type(row, column) == SQLITE_NULL ? if_null
                                                         : sqlite3_column_int64(row, column);
}

static double money_at(sqlite3_stmt *row, int column) {
  return sqlite3_column_type(row, column) == SQLITE_NULL ? UNSTATED
                                                         : sqlite3_column_double(row, column);
}

static Rules select_rules(Store *store, int64_t id) {
  Rules rules = rules_default();
  for (sqlite3_stmt *row = store_query(store, "select_rules", "l", id); store_next(store, row);) {
    const Option *option = option_find(column_text(row, 0));
    g_autofree char *fault = option ? rules_set(&rules, option, column_text(row, 1)) : NULL;
    store_expect(store, option && !fault, "a rule that cannot be read");
  }
  return rules;
}

static void select_orders(Store *store, int64_t id, Job *job) {
  for (sqlite3_stmt *row = store_query(store, "select_orders", "l", id); store_next(store, row);)
    job_add_order(job, (Order){.id = string_at(row, 0),
                               .material = string_at(row, 1),
                               .length = whole_at(row, 2, 0),
                               .width = whole_at(row, 3, 0),
                               .step = whole_at(row, 4, 0),
                               .quantity = whole_at(row, 5, 0),
                               .over = whole_at(row, 6, UNSTATED),
                               .under = whole_at(row, 7, UNSTATED),
                               .stated_min = whole_at(row, 8, UNSTATED),
                               .stated_max = whole_at(row, 9, UNSTATED),
                               .stated_rotate = (int)whole_at(row, 10, UNSTATED),
                               .price = money_at(row, 11),
                               .due = string_at(row, 12),
                               .customer = string_at(row, 13),
                               .note = string_at(row, 14)});
  for (sqlite3_stmt *row = store_query(store, "select_order_columns", "l", id);
       store_next(store, row);) {
    int order = sqlite3_column_int(row, 0);
    if (store_expect(store, order >= 0 && order < job->n_orders, "a column of no order"))
      order_add_other(&job->orders[order], column_text(row, 1), column_text(row, 2));
  }
}

Job *jobs_select(Store *store, int64_t id) {
  Rules rules = select_rules(store, id);
  Job *job = job_new(&rules);
  select_orders(store, id, job);
  for (sqlite3_stmt *row = store_query(store, "select_stock", "l", id); store_next(store, row);)
    job_add_stock(job, (Stock){.id = string_at(row, 0),
                               .material = string_at(row, 1),
                               .length = whole_at(row, 2, 0),
                               .width = whole_at(row, 3, 0),
                               .cost = money_at(row, 4),
                               .available = whole_at(row, 5, UNLIMITED)});
  job_settle(job);
  return job;
}
