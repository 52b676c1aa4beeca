/* The sheet is made ever shorter, by bisection, for as long as repacking finds room for every
 * piece. */
#include "patterns/repack/clear_end.h"

#include "model/settle.h"
#include "patterns/repack/repack.h"

enum { HALVINGS = 7 };

#define WORK_FOR_A_TRY (6 * WORK_MILLISECOND)

/* Tries to leave the last `spare` of the emptiest sheet along `axis` free. */
static bool repack_without(const Job *real_job, Pattern **emptiest, GPtrArray *others, int axis,
                           Length spare, GRand *random, Effort *effort) {
  int real = (*emptiest)->stock, shorter = real_job->n_stocks;
  g_autoptr(Job) job = job_copy(real_job);
  Stock stock = stock_copy(&job->stocks[real]);
  *(axis == AXIS_X ? &stock.length : &stock.width) -= spare;
  job_add_stock(job, stock);
  job->rules.first_cut = axis == AXIS_X ? FIRST_CUT_WIDTH : FIRST_CUT_LENGTH;
  g_autoptr(GPtrArray) sheets = patterns_new();
  patterns_extend(sheets, others);
  g_ptr_array_add(sheets, pattern_new(&(Pattern){.stock = shorter, .first_axis = axis}));
  int64_t allowed = effort_narrow(effort, WORK_FOR_A_TRY);
  bool packed = repack_sheets(job, sheets, *emptiest, random, effort);
  effort->allowed = allowed;
  if (!packed)
    return false;
  g_clear_pointer(emptiest, pattern_unref);
  g_ptr_array_set_size(others, 0);
  for (guint s = 0; s < sheets->len; s++) {
    Pattern sketch = *(const Pattern *)sheets->pdata[s];
    if (sketch.stock != shorter) {
      g_ptr_array_add(others, pattern_ref(sheets->pdata[s]));
      continue;
    }
    sketch.stock = real;
    *emptiest = pattern_new(&sketch);
  }
  return true;
}

void repack_clear_end(const Job *job, Pattern **emptiest, GPtrArray *others, int axis,
                      GRand *random, Effort *effort) {
  if (!rules_allow_first_axis(&job->rules, axis))
    return;
  int stock = (*emptiest)->stock;
  double waste = pattern_waste(job, *emptiest);
  for (guint s = 0; s < others->len; s++)
    waste += pattern_waste(job, others->pdata[s]);
  Length low = 0, high = MIN(job_usable(job, stock, axis),
                             (Length)(waste / (double)job_usable(job, stock, 1 - axis)));
  for (int step = 0; step < HALVINGS && *emptiest && !effort_over(effort); step++) {
    Length middle = (low + high) / 2;
    if (repack_without(job, emptiest, others, axis, middle, random, effort))
      low = middle;
    else
      high = middle;
  }
}
