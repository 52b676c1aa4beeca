#include "input/job_files.h"

#include "input/records.h"

static Machine infer_machine(const Listing *orders, const Listing *stock) {
  if (stock && !listing_first_filled(stock, "length"))
    return MACHINE_CORRUGATOR;
  return orders && listing_first_filled(orders, "step") ? MACHINE_STRIPS : MACHINE_GUILLOTINE;
}

static Listing *read_rows(const char *path, const char *what, Messages *faults) {
  Listing *listing = listing_read(path, faults);
  if (listing && listing->rows->len == 0)
    messages_add(faults, "%s, line %d: there is only a header; add a row for each %s", path,
                 listing->header.line, what);
  return listing;
}

static void check_piece_counts(const Job *job, const Listing *orders, Messages *faults) {
  for (int i = 0; i < job->n_orders && !job_on_rolls(job); i++)
    for (int s = 0; s < job->n_stocks && job->orders[i].max > MOST_PIECES_A_SHEET; s++)
      if (job_fits(job, i, s) &&
          job_stock_area(job, s, 1) > MOST_PIECES_A_SHEET * order_area(&job->orders[i])) {
        messages_add(faults,
                     "%s, line %d, column length: over %d of these would go on one sheet of %s; "
                     "check that both files are in the same unit",
                     orders->path, listing_row(orders, (guint)i)->line, MOST_PIECES_A_SHEET,
                     job->stocks[s].id);
        break;
      }
}

static bool has_charged_price(const Job *job) {
  for (const Order *order = job->orders; order < job->orders + job->n_orders; order++)
    if (order->price != UNSTATED && order->min < order_target(order))
      return true;
  return false;
}

static void add_warnings(const Job *job, Messages *notes) {
  const Rules *rules = &job->rules;
  for (const Option *option = OPTIONS; option->name; option++)
    if (rules_given(rules, option->name) && !(option->machines >> rules->machine & 1))
      messages_add(notes, "--%s has no effect on a %s job", option->name,
                   MACHINE_NAMES[rules->machine]);
  if (job_on_rolls(job) && !rules_given(rules, "trim"))
    messages_add(notes, "no edge trim is set, so lanes run to the very edge of the roll; give "
                        "--trim with what each edge loses");
  if (job->stocks[0].cost == UNSTATED && (rules->setup_cost > 0 || has_charged_price(job)))
    messages_add(notes,
                 "the stock has no cost, so %s weighed against 1 for %s; add a \"cost\" column",
                 rules->setup_cost > 0 ? "the setup cost is" : "prices are",
                 rules->unit == UNIT_IN ? "1000 square feet" : "a square metre");
}

Job *job_files_read(const char *orders_path, const char *stock_path, const Rules *rules,
                    Purpose purpose, Remarks remarks) {
  g_autoptr(Listing) orders = read_rows(orders_path, "order", remarks.faults);
  g_autoptr(Listing) stock = read_rows(stock_path, "sheet size or roll width", remarks.faults);
  g_autoptr(Job) job = job_new(rules);
  rules_fit_machine(&job->rules,
                    rules_given(rules, "machine")
                        ? rules->machine
                        : infer_machine(orders, purpose == PURPOSE_FILL ? NULL : stock));
  rules_check(&job->rules, remarks.faults);
  if (purpose == PURPOSE_FILL && job_on_rolls(job))
    messages_add(remarks.faults,
                 "--machine: a corrugator has no sheet to fill; use \"cutplan plan\"");
  if (orders)
    records_read_orders(orders, job, purpose, remarks);
  if (stock)
    records_read_stock(stock, job, remarks);
  if (remarks.faults->len > 0)
    return NULL;
  job_settle(job);
  check_piece_counts(job, orders, remarks.faults);
  add_warnings(job, remarks.notes);
  return remarks.faults->len == 0 ? g_steal_pointer(&job) : NULL;
}

void job_files_add_stock(const char *path, Job *job, Remarks remarks) {
  g_autoptr(Listing) stock = read_rows(path, "sheet size", remarks.faults);
  if (stock)
    records_read_stock(stock, job, remarks);
}
