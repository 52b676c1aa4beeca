#include "model/job.h"

#include <string.h>

#include "model/plant/grades.h"
#include "model/plant/money.h"
#include "model/plant/shear.h"

Order order_blank(void) {
  return (Order){.over = UNSTATED,
                 .under = UNSTATED,
                 .stated_min = UNSTATED,
                 .stated_max = UNSTATED,
                 .stated_rotate = UNSTATED,
                 .chance = UNSTATED,
                 .price = UNSTATED,
                 .keeping = UNSTATED};
}

Stock stock_blank(void) { return (Stock){.cost = UNSTATED, .available = UNLIMITED}; }

static char *share_string(char *text) { return text ? g_ref_string_acquire(text) : NULL; }

static void release_string(void *text) {
  if (text)
    g_ref_string_release(text);
}

void order_clear(Order *order) {
  char *texts[] = {order->id, order->material, order->due, order->customer, order->note};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    release_string(texts[i]);
  if (order->others)
    g_ptr_array_unref(order->others);
  *order = order_blank();
}

void stock_clear(Stock *stock) {
  release_string(stock->id);
  release_string(stock->material);
  release_string(stock->coil);
  g_clear_pointer(&stock->defects, g_bytes_unref);
  *stock = stock_blank();
}

void order_share_other(Order *order, char *name, const char *text) {
  if (!order->others)
    order->others = g_ptr_array_new_with_free_func((GDestroyNotify)g_ref_string_release);
  g_ptr_array_add(order->others, g_ref_string_acquire(name));
  g_ptr_array_add(order->others, g_ref_string_new(text));
}

void order_add_other(Order *order, const char *name, const char *text) {
  g_autoptr(GRefString) shared = g_ref_string_new(name);
  order_share_other(order, shared, text);
}

Order order_copy(const Order *order) {
  char *texts[] = {order->id, order->material, order->due, order->customer, order->note};
  for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
    share_string(texts[i]);
  if (order->others)
    g_ptr_array_ref(order->others);
  return *order;
}

Stock stock_copy(const Stock *stock) {
  share_string(stock->id);
  share_string(stock->material);
  share_string(stock->coil);
  if (stock->defects)
    g_bytes_ref(stock->defects);
  return *stock;
}

Scope scope_copy(const Scope *scope) {
  return (Scope){share_string(scope->due_by), share_string(scope->material),
                 share_string(scope->machine)};
}

void scope_clear(Scope *scope) {
  release_string(scope->due_by);
  release_string(scope->material);
  release_string(scope->machine);
}

Job *job_new(const Rules *rules) {
  Job *job = g_atomic_rc_box_new0(Job);
  job->rules = *rules;
  return job;
}

Job *job_ref(Job *job) { return g_atomic_rc_box_acquire(job); }

static void job_clear(void *data) {
  Job *job = data;
  for (int i = 0; i < job->n_orders; i++)
    order_clear(&job->orders[i]);
  for (int s = 0; s < job->n_stocks; s++)
    stock_clear(&job->stocks[s]);
  g_free(job->orders);
  g_free(job->stocks);
  scope_clear(&job->scope);
  g_clear_pointer(&job->upgrades, g_ptr_array_unref);
  g_free(job->rides);
  g_clear_pointer(&job->skipped, g_ptr_array_unref);
}

void job_unref(Job *job) { g_atomic_rc_box_release_full(job, job_clear); }

/* The arrays double whenever their length reaches a power of two. */
static bool is_full(int length) { return (length & (length - 1)) == 0; }

void job_add_order(Job *job, Order order) {
  if (is_full(job->n_orders))
    job->orders = g_renew(Order, job->orders, MAX(1, 2 * job->n_orders));
  job->orders[job->n_orders++] = order;
}

void job_add_stock(Job *job, Stock stock) {
  if (is_full(job->n_stocks))
    job->stocks = g_renew(Stock, job->stocks, MAX(1, 2 * job->n_stocks));
  job->stocks[job->n_stocks++] = stock;
}

void order_settle(Order *order, const Rules *rules) {
  Share over = order->over != UNSTATED ? order->over : tolerance_for(&rules->over, order->quantity);
  Share under =
      order->under != UNSTATED ? order->under : tolerance_for(&rules->under, order->quantity);
  order->min = order->stated_min != UNSTATED ? order->stated_min
                                             : share_ceil(order->quantity, SHARE_WHOLE - under);
  order->max = order->stated_max != UNSTATED
                   ? order->stated_max
                   : MAX(order->min, share_floor(order->quantity, SHARE_WHOLE + over));
  order->min = MIN(order->min, order->max);
  order->rotate = rules->machine != MACHINE_CORRUGATOR &&
                  (order->stated_rotate != UNSTATED ? order->stated_rotate : rules->rotate);
}

void job_settle(Job *job) {
  for (int i = 0; i < job->n_orders; i++) {
    Order *order = &job->orders[i];
    order_settle(order, &job->rules);
    order->filler = job->scope.due_by && order->due && strcmp(order->due, job->scope.due_by) > 0;
    order->min = order->filler ? 0 : order->min;
    order->aim = order->filler                          ? AIM_MIN
                 : !job_seeks_income(job)               ? AIM_QUANTITY
                 : order_margin(order, &job->rules) > 0 ? AIM_MAX
                                                        : AIM_MIN;
  }
  grades_settle(job);
  for (int i = 0; i < job->n_orders && job_seeks_income(job); i++)
    if (!job_fits_any(job, i))
      job->orders[i].aim = AIM_MIN;
}

Job *job_subset(const Job *job, const int *orders, int n_orders, const int *stocks, int n_stocks) {
  Job *part = job_new(&job->rules);
  part->scope = scope_copy(&job->scope);
  part->upgrades = job->upgrades ? g_ptr_array_ref(job->upgrades) : NULL;
  part->skipped = job->skipped ? g_ptr_array_ref(job->skipped) : NULL;
  for (int i = 0; i < n_orders; i++)
    job_add_order(part, order_copy(&job->orders[orders ? orders[i] : i]));
  for (int s = 0; s < n_stocks; s++)
    job_add_stock(part, stock_copy(&job->stocks[stocks ? stocks[s] : s]));
  job_settle(part);
  return part;
}

Job *job_copy(const Job *job) { return job_subset(job, NULL, job->n_orders, NULL, job->n_stocks); }

int job_find_order(const Job *job, const char *id) {
  for (int i = 0; i < job->n_orders; i++)
    if (strcmp(job->orders[i].id, id) == 0)
      return i;
  return -1;
}

double order_area(const Order *order) {
  return area_of(order->step ? order->step : order->length, order->width);
}

double order_value(const Order *order, Unit unit) {
  return order->price != UNSTATED ? order->price
                                  : length_in(order->step ? order->step : order->length, unit) *
                                        length_in(order->width, unit);
}

bool job_serves(const Job *job, int stock, int order) {
  const Stock *from = &job->stocks[stock];
  return !from->material || g_strcmp0(from->material, job->orders[order].material) == 0 ||
         (job->rides && job->rides[(size_t)job->orders[order].grade * (size_t)job->n_grades +
                                   (size_t)from->grade]);
}

const char *job_machine_refuses(const Job *job, int order) {
  const Order *piece = &job->orders[order];
  if (!job_on_rolls(job))
    return NULL;
  if (piece->length < job->rules.min_chop)
    return "it is shorter than --min-chop";
  if (job->rules.max_chop > 0 && piece->length > job->rules.max_chop)
    return "it is longer than --max-chop";
  return piece->width < job->rules.min_lane ? "it is narrower than --min-lane" : NULL;
}

Length job_least_lanes(const Job *job, int stock) {
  MaxTrim trim = job->rules.max_trim;
  Length width = job->stocks[stock].width;
  if (!trim.is_set || !job_on_rolls(job))
    return 0;
  return width - (trim.is_share ? share_floor(width, trim.most) : trim.most);
}

Length job_usable(const Job *job, int stock, int axis) {
  const Stock *from = &job->stocks[stock];
  return (axis == AXIS_X ? from->length : from->width) - 2 * job->rules.trim;
}

static bool shear_takes(const Job *job, const Order *order, int stock) {
  for (int way = 0; way < (order->rotate ? 4 : 2); way++) {
    int turned = way / 2;
    Length size[2];
    size[turned] = order->length;
    size[!turned] = order->width;
    if (shear_can_free(job, stock, size, way % 2))
      return true;
  }
  return false;
}

bool job_fits(const Job *job, int order, int stock) {
  const Order *piece = &job->orders[order];
  Length length = job_usable(job, stock, AXIS_X), width = job_usable(job, stock, AXIS_Y);
  if (!job_serves(job, stock, order) || job_machine_refuses(job, order))
    return false;
  if (job_on_rolls(job))
    return piece->width <= width;
  if (job->rules.blade > 0 || job->rules.back_gauge > 0 || job->rules.min_strip > 0)
    return shear_takes(job, piece, stock);
  return (piece->length <= length && piece->width <= width) ||
         (piece->rotate && piece->width <= length && piece->length <= width);
}

bool job_fits_any(const Job *job, int order) {
  for (int s = 0; s < job->n_stocks; s++)
    if (job_fits(job, order, s))
      return true;
  return false;
}

bool job_fits_some(const Job *job, const int *orders, int n_orders, int stock) {
  for (int i = 0; i < n_orders && job->stocks[stock].available > 0; i++)
    if (job_fits(job, orders[i], stock))
      return true;
  return false;
}

double job_stock_area(const Job *job, int stock, int64_t amount) {
  const Stock *from = &job->stocks[stock];
  return from->length ? area_of(from->length, from->width) * (double)amount
                      : area_of(amount, from->width);
}

double job_stock_cost(const Job *job, int stock, int64_t amount) {
  const Stock *from = &job->stocks[stock];
  if (from->length && from->cost != UNSTATED)
    return from->cost * (double)amount;
  double area = unit_priced_area(job->rules.unit, job_stock_area(job, stock, amount));
  return from->cost != UNSTATED ? area * from->cost : area;
}

Text roll_amount_text(Length amount, Unit unit) {
  return text_of("%s %s", number_text(amount, unit_roll_length(unit), 3).s, unit_roll_name(unit));
}

Text stock_amount_text(const Stock *stock, int64_t amount, Unit unit) {
  if (amount == UNLIMITED)
    return text_of("no limit");
  if (stock->length)
    return words_count(amount, "sheet");
  return roll_amount_text(amount, unit);
}

Text job_amount_text(const Job *job, int64_t amount) {
  return stock_amount_text(&(Stock){.length = !job_on_rolls(job)}, amount, job->rules.unit);
}
