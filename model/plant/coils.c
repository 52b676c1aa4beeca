#include "model/plant/coils.h"

#include "model/settle.h"

enum { MOST_LENGTHS = 8 };

static Stock sheet_of(const Job *job, const Stock *coil, Length length) {
  Stock sheet = stock_copy(coil);
  if (!sheet.coil) {
    sheet.coil = g_ref_string_acquire(coil->id);
    sheet.coil_available = coil->available;
  }
  g_autofree char *id =
      g_strdup_printf("%s@%s", sheet.coil, number_text(length, unit_length(job->rules.unit), 9).s);
  g_ref_string_release(sheet.id);
  sheet.id = g_ref_string_new(id);
  sheet.length = length;
  sheet.available = sheet.coil_available == UNLIMITED ? UNLIMITED : sheet.coil_available / length;
  if (coil->cost != UNSTATED)
    sheet.cost *= coil->length ? (double)length / (double)coil->length
                               : unit_priced_area(job->rules.unit, area_of(length, coil->width));
  return sheet;
}

typedef struct {
  Length length;
  double demand; /* the area of the orders that end flush with it */
} CutOff;

static int by_demand(const void *a, const void *b) {
  const CutOff *p = a, *q = b;
  if (p->demand != q->demand)
    return p->demand > q->demand ? -1 : 1;
  return (p->length < q->length) - (p->length > q->length);
}

static void add_cut_off(GArray *cut_offs, Length length, double demand) {
  for (guint c = 0; c < cut_offs->len; c++)
    if (g_array_index(cut_offs, CutOff, c).length == length) {
      g_array_index(cut_offs, CutOff, c).demand += demand;
      return;
    }
  g_array_append_vals(cut_offs, &(CutOff){length, demand}, 1);
}

/* The longest allowed, and those that a row of one order fills to the end, either way round: the
 * longest rows first. */
static GArray *list_cut_offs(const Job *job, int coil) {
  const Rules *rules = &job->rules;
  Length longest = MIN(rules->max_length, MAX(job->stocks[coil].available, 1)),
         room = longest - 2 * rules->trim;
  GArray *cut_offs = g_array_new(FALSE, FALSE, sizeof(CutOff));
  add_cut_off(cut_offs, longest, G_MAXDOUBLE / 4);
  /* A blade that cannot slit the longest may still slit a shorter one. */
  if (rules->blade > 0 && rules->blade < room)
    add_cut_off(cut_offs, rules->blade + 2 * rules->trim, G_MAXDOUBLE / 8);
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    for (int turned = 0; turned <= order->rotate && job_serves(job, coil, i); turned++) {
      Length first = turned ? order->width : order->length,
             across = turned ? order->length : order->width;
      Length step = order->step && !turned ? order->step : first + rules->kerf;
      double demand = order_area(order) * (double)order->max;
      if (first > room || across > job_usable(job, coil, AXIS_Y))
        continue;
      int64_t most = (room - first) / step;
      for (int64_t fewer = 0; fewer <= MIN(most, MOST_LENGTHS); fewer++)
        add_cut_off(cut_offs, 2 * rules->trim + first + (most - fewer) * step,
                    demand / (double)(1 + 8 * fewer));
    }
  }
  g_array_sort(cut_offs, by_demand);
  g_array_set_size(cut_offs, MIN(cut_offs->len, MOST_LENGTHS));
  return cut_offs;
}

void coils_cut_off(Job *job) {
  if (job_on_rolls(job) || job->rules.max_length == 0)
    return;
  g_autoptr(Job) sheets = job_new(&job->rules);
  for (int s = 0; s < job->n_stocks; s++) {
    const Stock *stock = &job->stocks[s];
    g_autoptr(GArray) cut_offs = stock->length ? NULL : list_cut_offs(job, s);
    if (!cut_offs)
      job_add_stock(sheets, stock_copy(stock));
    for (guint c = 0; cut_offs && c < cut_offs->len; c++)
      job_add_stock(sheets, sheet_of(job, stock, g_array_index(cut_offs, CutOff, c).length));
  }
  Job before = *job;
  job->stocks = sheets->stocks;
  job->n_stocks = sheets->n_stocks;
  sheets->stocks = before.stocks;
  sheets->n_stocks = before.n_stocks;
  job_settle(job);
}

static bool share_a_coil(const Stock *a, const Stock *b) {
  return a->coil && g_strcmp0(a->coil, b->coil) == 0;
}

int coils_find_length(Job *job, int stock, Length length) {
  for (int s = 0; s < job->n_stocks; s++)
    if (share_a_coil(&job->stocks[s], &job->stocks[stock]) && job->stocks[s].length == length)
      return s;
  job_add_stock(job, sheet_of(job, &job->stocks[stock], length));
  return job->n_stocks - 1;
}

int coils_first(const Job *job, int stock) {
  for (int s = 0; s < stock && job->stocks[stock].coil; s++)
    if (share_a_coil(&job->stocks[s], &job->stocks[stock]))
      return s;
  return stock;
}

bool job_has_coils(const Job *job) {
  for (int s = 0; s < job->n_stocks; s++)
    if (job->stocks[s].coil)
      return true;
  return false;
}
