#include "model/plant/coils.h"

#include "model/settle.h"

/* `coil` may be a stock with no length, or any sheet of it. */
static Stock sheet_of(const Job *job, const Stock *coil, Length length, bool any_length) {
  Stock sheet = stock_copy(coil);
  if (!sheet.coil) {
    sheet.coil = g_ref_string_acquire(coil->id);
    sheet.coil_available = coil->available;
  }
  g_autofree char *id = sheet_name(job, sheet.coil, length);
  g_ref_string_release(sheet.id);
  sheet.id = g_ref_string_new(id);
  sheet.length = length;
  sheet.any_length = any_length;
  sheet.cost = sheet_cost(job, coil, length);
  if (sheet.coil_available == UNLIMITED || (any_length && sheet.coil_available > 0))
    sheet.available = UNLIMITED;
  else
    sheet.available = sheet.coil_available / length;
  return sheet;
}

/* Gives the job the stock of `other`, and that the job's. */
static void swap_stock(Job *job, Job *other) {
  Job before = *job;
  job->stocks = other->stocks;
  job->n_stocks = other->n_stocks;
  other->stocks = before.stocks;
  other->n_stocks = before.n_stocks;
  job_settle(job);
}

void coils_make_whole(Job *job, int *moved) {
  Length longest = job->rules.max_length > 0 ? job->rules.max_length : LONGEST_SIZE;
  g_autoptr(Job) whole = job_new(&job->rules);
  for (int s = 0; s < job->n_stocks; s++) {
    const Stock *stock = &job->stocks[s];
    int first = coils_first(job, s);
    if (moved)
      moved[s] = first < s ? moved[first] : whole->n_stocks;
    if (job_on_rolls(job) || (stock->length && !stock->coil))
      job_add_stock(whole, stock_copy(stock));
    else if (first == s)
      job_add_stock(whole, sheet_of(job, stock, longest, true));
  }
  swap_stock(job, whole);
}

static void move_run(Run *run, int stock, Length length) {
  g_autoptr(Pattern) before = run->pattern;
  Pattern sketch = *before;
  sketch.stock = stock;
  sketch.length = length;
  run->pattern = pattern_new(&sketch);
}

Plan *coils_plan_on_whole(const Plan *plan) {
  g_autoptr(Job) job = job_copy(plan->job);
  g_autofree int *moved = g_new0(int, job->n_stocks + 1);
  coils_make_whole(job, moved);
  Plan *whole = plan_copy(plan, job);
  EACH_RUN (run, whole->runs) {
    int stock = moved[run->pattern->stock];
    move_run(run, stock,
             job->stocks[stock].any_length ? pattern_length(plan->job, run->pattern) : 0);
  }
  return whole;
}

/* Adds the sheets that the runs take of a coil, the longest first; or if there are none, the coil.
 */
static void add_sheets(Job *sheets, const Plan *plan, int coil, Runs *moved) {
  const Job *job = plan->job;
  int before = sheets->n_stocks;
  for (Length below = INT64_MAX, length = 0;; below = length, length = 0) {
    EACH_RUN (run, plan->runs)
      if (run->pattern->stock == coil && run->pattern->length < below)
        length = MAX(length, run->pattern->length);
    if (length == 0)
      break;
    for (guint r = 0; r < plan->runs->len; r++)
      if (runs_at(plan->runs, r)->pattern->stock == coil &&
          runs_at(plan->runs, r)->pattern->length == length)
        move_run(runs_at(moved, r), sheets->n_stocks, 0);
    job_add_stock(sheets, sheet_of(job, &job->stocks[coil], length, false));
  }
  if (sheets->n_stocks == before)
    job_add_stock(sheets, sheet_of(job, &job->stocks[coil], job->stocks[coil].length, false));
}

Plan *coils_cut_off(const Plan *plan) {
  g_autoptr(Job) job = job_copy(plan->job);
  g_autoptr(Job) sheets = job_new(&job->rules);
  Plan *cut = plan_copy(plan, job);
  for (int s = 0; s < job->n_stocks; s++) {
    if (job->stocks[s].any_length) {
      add_sheets(sheets, plan, s, cut->runs);
      continue;
    }
    for (guint r = 0; r < plan->runs->len && sheets->n_stocks != s; r++)
      if (runs_at(plan->runs, r)->pattern->stock == s)
        move_run(runs_at(cut->runs, r), sheets->n_stocks, 0);
    job_add_stock(sheets, stock_copy(&job->stocks[s]));
  }
  swap_stock(job, sheets);
  return cut;
}

int coils_first(const Job *job, int stock) {
  for (int s = 0; s < stock && job->stocks[stock].coil; s++)
    if (g_strcmp0(job->stocks[s].coil, job->stocks[stock].coil) == 0)
      return s;
  return stock;
}

Length coils_horizon(const Job *job, int stock) {
  Length horizon = 12 * METRE;
  for (const Order *order = job->orders; order < job->orders + job->n_orders; order++)
    horizon = MAX(horizon, 2 * (MAX(order->length, order->width) + job->rules.trim));
  return MIN(horizon, job->stocks[stock].length);
}

double coils_usual_share(const Job *job, int stock) {
  const Stock *coil = &job->stocks[stock];
  Length usual = 2 * coil->width;
  for (int i = 0; coil->any_length && i < job->n_orders; i++)
    usual = MAX(usual, MAX(job->orders[i].length, job->orders[i].width) + 2 * job->rules.trim);
  return coil->any_length ? MIN(1, (double)usual / (double)coil->length) : 1;
}

bool job_has_coils(const Job *job) {
  for (int s = 0; s < job->n_stocks; s++)
    if (job->stocks[s].coil)
      return true;
  return false;
}

bool job_has_whole_coils(const Job *job) {
  for (int s = 0; s < job->n_stocks; s++)
    if (job->stocks[s].any_length)
      return true;
  return false;
}
