/* The generator for a machine with limits, or stock with defects. The plain machine's table keeps
 * to the blade, the back gauge and the least strip, and knows nothing of groups and defects, so its
 * bounds hold here too. Those of its patterns that pass the checker are offered beside layouts that
 * keep every limit by design.
 *
 * Patterns have their cuts from the start, and keep them when they lose pieces. */
#include "patterns/shear/shear.h"

#include <math.h>

#include "model/check/check.h"
#include "model/plant/shear.h"
#include "patterns/shear/layout.h"
#include "patterns/sheet/guillotine.h"
#include "patterns/sheet/sheet_form.h"
#include "patterns/sheet/strips.h"

static const Generator *plain_generator(const Job *job) {
  return job->rules.machine == MACHINE_STRIPS ? &STRIPS_GENERATOR : &GUILLOTINE_GENERATOR;
}

static bool can_be_cut(const Job *job, const Pattern *pattern) {
  g_autofree char *fault = pattern_find_fault(job, pattern);
  return !fault;
}

static void add_own(const Request *request, int starts, GPtrArray *patterns) {
  const Job *job = request->job;
  g_autoptr(GPtrArray) own = patterns_new();
  for (int s = 0; s < job->n_stocks; s++)
    for (int axis = AXIS_Y; axis >= AXIS_X && request->to_beat[s] < INFINITY; axis--)
      if (rules_allow_first_axis(&job->rules, axis))
        shear_lay_out(request, s, axis, starts, own);
  for (guint p = 0; p < own->len; p++) {
    const Pattern *pattern = own->pdata[p];
    request->effort->spent += 1000 * (int64_t)pattern->n_pieces;
    if (can_be_cut(job, pattern))
      g_ptr_array_add(patterns, pattern_ref(pattern));
  }
}

static bool shear_seed(const Request *request, GPtrArray *patterns) {
  Request one = *request;
  one.n_items = 1;
  bool few = (int64_t)request->n_items * request->job->n_stocks <= request->most;
  for (; few && one.items < request->items + request->n_items && !effort_over(one.effort);
       one.items++)
    add_own(&one, 2, patterns);
  return false;
}

/* A set of pieces whose one layout cannot be cut may have another that can. */
static bool shear_list(const Request *request, double slack, GPtrArray *patterns) {
  const Job *job = request->job;
  g_autoptr(GPtrArray) plain = patterns_new();
  bool complete = plain_generator(job)->list(request, slack, plain);
  for (guint p = 0; complete && p < plain->len && !effort_over(request->effort); p++) {
    g_autoptr(Pattern) cut = plain_generator(job)->finish(job, plain->pdata[p]);
    request->effort->spent += 4000 * (int64_t)cut->n_pieces;
    if (can_be_cut(job, cut))
      g_ptr_array_add(patterns, g_steal_pointer(&cut));
  }
  return complete && patterns->len == plain->len;
}

static void shear_price(const Request *request, GPtrArray *patterns, double *bounds) {
  const Job *job = request->job;
  g_autoptr(GPtrArray) plain = patterns_new();
  if (bounds || job->rules.groups == 0)
    plain_generator(job)->price(request, plain, bounds);
  for (guint p = 0; p < plain->len; p++) {
    const Pattern *found = plain->pdata[p];
    g_autoptr(Pattern) cut =
        found->n_cuts > 0 ? pattern_ref(found) : plain_generator(job)->finish(job, found);
    request->effort->spent += 4000 * (int64_t)cut->n_pieces;
    if (can_be_cut(job, cut))
      g_ptr_array_add(patterns, g_steal_pointer(&cut));
  }
  add_own(request,
          request->depth == DEPTH_INSTANT ? 2
          : request->depth == DEPTH_QUICK ? 4
                                          : 8,
          patterns);
}

static Depth shear_complete_depth(const Job *job) {
  return MAX(DEPTH_QUICK, plain_generator(job)->complete_depth(job));
}

static Pattern *shear_top_up(const Request *request, const Pattern *pattern) {
  const Job *job = request->job;
  g_autoptr(Pattern) fuller = plain_generator(job)->top_up(request, pattern);
  g_autoptr(Pattern) cut = plain_generator(job)->finish(job, fuller);
  return pattern_ref(can_be_cut(job, cut) ? cut : pattern);
}

/* Where pieces have been left out, a tidied layout spares the cuts around their places. */
static Pattern *shear_finish(const Job *job, const Pattern *pattern) {
  g_autoptr(Pattern) tidied = plain_generator(job)->finish(job, pattern);
  return pattern_ref(can_be_cut(job, tidied) ? tidied : pattern);
}

const Generator SHEAR_GENERATOR = {.form = &SHEET_FORM,
                                   .seed = shear_seed,
                                   .list = shear_list,
                                   .price = shear_price,
                                   .complete_depth = shear_complete_depth,
                                   .top_up = shear_top_up,
                                   .finish = shear_finish,
                                   .instant_items = 24};

const Generator *sheet_generator(const Job *job) {
  return job_is_sheared(job) ? &SHEAR_GENERATOR : plain_generator(job);
}
