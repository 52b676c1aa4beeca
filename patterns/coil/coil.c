/* Chooses lengths, has the machine's own generator lay out a plain sheet of each, and cuts each
 * layout off where it ends. */
#include "patterns/coil/coil.h"

#include <math.h>

#include "model/plant/sheet_view.h"
#include "patterns/coil/cut_off.h"
#include "patterns/coil/lengths.h"
#include "patterns/coil/shorter.h"
#include "patterns/shear/shear.h"
#include "patterns/sheet/sheet_form.h"

/* Where copies are limited a layout may end short of its sheet, and pay though it is worth only
 * this share of that sheet. */
static const double SHORT_LAYOUT = 0.6;

/* Takes the pattern of a view back to the coil. */
static Pattern *with_length(const Pattern *pattern, Length length) {
  Pattern sketch = *pattern;
  sketch.length = length;
  return pattern_new(&sketch);
}

static double value_of(const Request *request, const Pattern *pattern) {
  double value = 0;
  for (const Item *item = request->items; item < request->items + request->n_items; item++)
    value += item->value * pattern_count(pattern, item->order);
  return value;
}

/* Returns the bound on that length, over its price. */
static double price_length(const Request *request, int stock, Choice choice, GPtrArray *patterns) {
  const Job *job = request->job;
  g_auto(SheetView) view = sheet_view(job, stock, choice.length);
  g_autofree double *to_beat = g_new(double, 2 * (size_t)job->n_stocks);
  double *bounds = to_beat + job->n_stocks, price = lengths_price(request, stock, choice.length);
  bool limited = false;
  for (int w = 0; w < request->n_items; w++)
    limited = limited || request->items[w].limit < UNLIMITED;
  for (int s = 0; s < job->n_stocks; s++)
    to_beat[s] = s == stock ? request->to_beat[s] * price * (limited ? SHORT_LAYOUT : 1) : INFINITY;
  Request one = *request;
  one.job = &view.job;
  one.to_beat = to_beat;
  one.most = (request->most + 1) / 2;
  g_autoptr(GPtrArray) found = patterns_new();
  sheet_generator(job)->price(&one, found, choice.bounds ? bounds : NULL);
  for (guint p = 0; p < found->len; p++) {
    g_autoptr(Pattern) loose = with_length(found->pdata[p], choice.length);
    g_autoptr(Pattern) tight = cut_off_tighten(job, loose);
    request->effort->spent += (tight->n_cuts > 0 ? 3000 : 800) * (int64_t)tight->n_pieces;
    if (value_of(request, tight) >
        request->to_beat[stock] * lengths_price(request, stock, tight->length))
      g_ptr_array_add(patterns, g_steal_pointer(&tight));
  }
  return choice.bounds ? bounds[stock] / price : 0;
}

static void coil_price(const Request *request, GPtrArray *patterns, double *bounds) {
  const Job *job = request->job;
  g_autofree double *plain = g_new(double, job->n_stocks);
  for (int s = 0; s < job->n_stocks; s++)
    plain[s] = job->stocks[s].any_length ? INFINITY : request->to_beat[s];
  Request sheets = *request;
  sheets.to_beat = plain;
  sheet_generator(job)->price(&sheets, patterns, bounds);
  for (int s = 0; s < job->n_stocks; s++) {
    if (!job->stocks[s].any_length || request->to_beat[s] == INFINITY)
      continue;
    g_autoptr(GArray) choices = g_array_new(FALSE, FALSE, sizeof(Choice));
    double most = lengths_choose(request, s, bounds != NULL, choices);
    for (guint c = 0; c < choices->len; c++) {
      Choice choice = g_array_index(choices, Choice, c);
      choice.bounds = choice.bounds && bounds;
      most = fmax(most, price_length(request, s, choice, patterns));
    }
    if (bounds)
      bounds[s] = most;
  }
}

static bool coil_seed(const Request *request, GPtrArray *patterns) {
  Request one = *request;
  one.n_items = 1;
  bool few = (int64_t)request->n_items * request->job->n_stocks <= request->most;
  for (; few && one.items < request->items + request->n_items && !effort_over(one.effort);
       one.items++)
    coil_price(&one, patterns, NULL);
  return false;
}

static bool coil_list(const Request *request, double slack, GPtrArray *patterns) {
  return sheet_generator(request->job)->list(request, slack, patterns);
}

static Depth coil_complete_depth(const Job *job) {
  return MAX(DEPTH_QUICK, sheet_generator(job)->complete_depth(job));
}

static Pattern *coil_top_up(const Request *request, const Pattern *pattern) {
  g_auto(SheetView) view = sheet_view(request->job, pattern->stock, pattern->length);
  Request on_view = *request;
  on_view.job = &view.job;
  g_autoptr(Pattern) fuller = sheet_generator(request->job)->top_up(&on_view, pattern);
  return with_length(fuller, pattern->length);
}

static Pattern *coil_finish(const Job *job, const Pattern *pattern) {
  return sheet_generator(job)->finish(job, pattern);
}

#define COIL_FUNCTIONS                                                                             \
  .form = &SHEET_FORM, .seed = coil_seed, .list = coil_list, .price = coil_price,                  \
  .complete_depth = coil_complete_depth, .top_up = coil_top_up, .finish = coil_finish,             \
  .tighten = cut_off_tighten, .join = cut_off_join, .instant_items = 24

const Generator *coil_generator(const Job *job) {
  static const Generator plain = {COIL_FUNCTIONS},
                         repacking = {COIL_FUNCTIONS, .repack = shorter_repack};
  return sheet_generator(job)->repack ? &repacking : &plain;
}
