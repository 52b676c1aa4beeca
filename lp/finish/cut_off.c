#include "lp/finish/cut_off.h"

#include "lp/finish/assemble.h"
#include "lp/finish/settle.h"
#include "lp/problem/bound.h"
#include "model/check/check.h"
#include "model/plant/coils.h"
#include "model/settle.h"

static Length length_needed(const Job *job, const Pattern *pattern) {
  Length reach = 0;
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++) {
    const Order *order = &job->orders[piece->order];
    Length size = order->step && !piece->rotated ? order->length + (piece->blanks - 1) * order->step
                                                 : piece->size[AXIS_X];
    reach = MAX(reach, piece->at[AXIS_X] + size);
  }
  return reach + job->rules.trim;
}

/* NULL if the shorter sheet could not be cut by the rules. */
static Pattern *shortened(Job *job, const Pattern *pattern) {
  Length length = length_needed(job, pattern);
  g_autofree Piece *pieces = g_memdup2(pattern->pieces, (size_t)pattern->n_pieces * sizeof(Piece));
  for (Piece *piece = pieces; piece < pieces + pattern->n_pieces; piece++)
    piece->size[AXIS_X] = MIN(piece->size[AXIS_X], length - job->rules.trim - piece->at[AXIS_X]);
  /* Cuts along the sheet end at its new edge, and those beyond it fall away. */
  g_autofree Cut *cuts = g_new(Cut, pattern->n_cuts + 1);
  Pattern sketch = {.stock = coils_find_length(job, pattern->stock, length),
                    .first_axis = pattern->first_axis,
                    .n_pieces = pattern->n_pieces,
                    .pieces = pieces,
                    .cuts = cuts};
  for (int c = 0; c < pattern->n_cuts; c++) {
    Cut cut = pattern->cuts[c];
    cut.to = cut.axis == AXIS_Y ? MIN(cut.to, length - job->rules.trim) : cut.to;
    if ((cut.axis == AXIS_X ? cut.at : cut.from) < length - job->rules.trim)
      cuts[sketch.n_cuts++] = cut;
  }
  g_autoptr(Pattern) shorter = pattern_new(&sketch);
  g_autofree char *fault = pattern_find_fault(job, shorter);
  return fault ? NULL : g_steal_pointer(&shorter);
}

/* No cut-off has more usable area for its cost than the longest, unless the kerf that a flush piece
 * spares is more than the trim. */
static double bound_for_any_lengths(const Plan *plan) {
  g_autoptr(Job) changed = job_copy(plan->job);
  changed->rules.kerf = MIN(changed->rules.kerf, 2 * changed->rules.trim);
  for (int s = 0; s < changed->n_stocks; s++)
    changed->stocks[s].available =
        changed->stocks[s].coil ? UNLIMITED : changed->stocks[s].available;
  g_autoptr(Problem) problem = problem_new(changed);
  return bound_on_what_is_made(problem, plan->runs);
}

void cut_off_closely(Plan *plan) {
  if (!job_has_coils(plan->job))
    return;
  g_autoptr(Job) before = plan->job;
  Job *job = plan->job = job_copy(before);
  EACH_RUN (run, plan->runs) {
    Pattern *shorter = job->stocks[run->pattern->stock].coil ? shortened(job, run->pattern) : NULL;
    if (shorter) {
      pattern_unref(run->pattern);
      run->pattern = shorter;
    }
  }
  job_settle(job);
  runs_merge(plan->runs);
  assemble_runs(job, plan->runs);

  plan->lower_bound = bound_for_any_lengths(plan);
}
