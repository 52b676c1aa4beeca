#include "input/job_files.h"

#include <string.h>

#include "input/records/amounts.h"
#include "input/records/records.h"
#include "input/table/finding.h"
#include "model/plant/coils.h"
#include "model/plant/job_doubts.h"
#include "model/plant/materials.h"
#include "model/rule_values.h"
#include "model/settle.h"

static Machine infer_machine(const Listing *orders, const Listing *stock) {
  if (stock && !listing_first_filled(stock, "length") && listing_column(stock, "size") < 0)
    return MACHINE_CORRUGATOR;
  return orders && listing_first_filled(orders, "step") ? MACHINE_STRIPS : MACHINE_GUILLOTINE;
}

static void check_any_left(const Listing *listing, const Job *job, guint faults_before) {
  bool may_be_empty = listing && listing->role == ROLE_ORDERS && !job->skipped;
  if (listing && listing->account->rows_read == 0 && !may_be_empty &&
      listing->reading->faults->len == faults_before)
    messages_add(listing->reading->faults, "%s: every row is left out; mend or enable some",
                 listing->name);
}

/* The source of the stock where no file is named for it: the orders' own, if that can have any. */
static Source *stock_beside(Source *orders, Purpose purpose, Reading *reading) {
  if (orders && orders->book && (purpose != PURPOSE_CHECK || orders->book->sheets->len > 1))
    return orders;
  if (orders && purpose != PURPOSE_CHECK)
    messages_add(reading->faults,
                 "too few arguments: %s holds one table, so name the stock file after it",
                 orders->name);
  return NULL;
}

static void finish_job(Job *job, Reading *reading) {
  amounts_weigh(job, job, reading);
  reading_finish(reading);
  if (reading->upgrades && !job->upgrades)
    job->upgrades = g_ptr_array_ref(reading->upgrades);
  materials_unify(job, reading->notes);
  coils_make_whole(job, NULL);
  if (reading->faults->len == 0 && job->n_stocks > 0)
    job_find_doubts(job, reading->faults, reading->notes);
}

Job *job_files_read(const char *orders_path, const char *stock_path, const Rules *rules,
                    Purpose purpose, Reading *reading) {
  guint before = reading->faults->len;
  bool one_file = !stock_path || strcmp(orders_path, stock_path) == 0;
  g_autoptr(Source) first = source_open(orders_path, reading);
  g_autoptr(Listing) orders =
      first ? listing_new(first, ROLE_ORDERS, reading->columns, reading) : NULL;
  g_autoptr(Source) second = one_file ? NULL : source_open(stock_path, reading);
  Source *source = one_file ? stock_beside(orders ? first : NULL, purpose, reading) : second;
  g_autoptr(Listing) stock =
      source ? listing_new(source, ROLE_STOCK, reading->stock_columns, reading) : NULL;
  g_autoptr(Job) job = job_new(rules);
  rules_fit_machine(
      &job->rules,
      rules_given(rules, "machine")
          ? rules->machine
          : infer_machine(orders, purpose == PURPOSE_FILL || rules->max_length > 0 ? NULL : stock));
  if (stock || purpose != PURPOSE_CHECK)
    rules_check(&job->rules, reading->faults);
  if (purpose == PURPOSE_FILL && job_on_rolls(job))
    messages_add(reading->faults,
                 "--machine: a corrugator has no sheet to fill; use \"cutplan plan\"");
  if (orders)
    records_read_orders(orders, job, purpose);
  if (stock)
    records_read_stock(stock, job, purpose);
  check_any_left(orders, job, before);
  check_any_left(stock, job, before);
  finish_job(job, reading);
  return reading->faults->len == 0 || purpose == PURPOSE_CHECK ? g_steal_pointer(&job) : NULL;
}

void job_files_add(const char *path, Role role, Job *job, Purpose purpose, Reading *reading) {
  guint before = reading->faults->len;
  char **names =
      role == ROLE_STOCK && reading->stock_columns ? reading->stock_columns : reading->columns;
  g_autoptr(Source) source = source_open(path, reading);
  g_autoptr(Listing) listing = source ? listing_new(source, role, names, reading) : NULL;
  if (listing)
    (role == ROLE_STOCK ? records_read_stock : records_read_orders)(listing, job, purpose);
  check_any_left(listing, job, before);
}

void job_files_complete(const char *orders_path, Job *job, Reading *reading) {
  g_autoptr(Source) source = source_open(orders_path, reading);
  g_autoptr(Listing) orders =
      source ? listing_new(source, ROLE_ORDERS, reading->columns, reading) : NULL;
  Machine machine = job->stocks[0].length ? infer_machine(orders, NULL) : MACHINE_CORRUGATOR;
  if (rules_given(&job->rules, "machine") && job_on_rolls(job) != (machine == MACHINE_CORRUGATOR))
    messages_add(reading->faults,
                 "--machine: a corrugator takes roll widths, and the others sheet sizes");
  rules_fit_machine(&job->rules,
                    rules_given(&job->rules, "machine") ? job->rules.machine : machine);
  rules_check(&job->rules, reading->faults);
  if (orders)
    records_read_orders(orders, job, PURPOSE_PLAN);
  finish_job(job, reading);
}
