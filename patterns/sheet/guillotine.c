/* The guillotine's generator: Flores' method at once, then tables of ever more stages. */
#include "patterns/sheet/guillotine.h"

#include <math.h>

#include "patterns/cuts/bands.h"
#include "patterns/cuts/tidy.h"
#include "patterns/limited/flores.h"
#include "patterns/repack/clear_end.h"
#include "patterns/repack/repack.h"
#include "patterns/sheet/catalogue.h"
#include "patterns/sheet/pricing.h"
#include "patterns/sheet/sheet_form.h"

static bool guillotine_seed(const Request *request, GPtrArray *patterns) {
  sheet_seed(request, patterns, flores_fill);
  return false;
}

static void guillotine_price(const Request *request, GPtrArray *patterns, double *bounds) {
  if (request->depth > DEPTH_INSTANT) {
    sheet_price(request, patterns, bounds);
    return;
  }
  sheet_price_greedily(request, patterns, flores_fill);
  for (int s = 0; bounds && s < request->job->n_stocks; s++)
    bounds[s] = INFINITY;
}

static Depth guillotine_complete_depth(const Job *job) {
  Depth depth = DEPTH_QUICK;
  while (sheet_stages_at(depth) < rules_stages(&job->rules))
    depth++;
  return depth;
}

static Pattern *guillotine_top_up(const Request *request, const Pattern *pattern) {
  return sheet_top_up(request, pattern, flores_fill);
}

static Pattern *guillotine_finish(const Job *job, const Pattern *pattern) {
  return tidy_choose_cuts(job, pattern, true);
}

const Generator GUILLOTINE_GENERATOR = {.form = &SHEET_FORM,
                                        .seed = guillotine_seed,
                                        .list = catalogue_list,
                                        .price = guillotine_price,
                                        .complete_depth = guillotine_complete_depth,
                                        .top_up = guillotine_top_up,
                                        .repack = repack_sheets,
                                        .clear_end = repack_clear_end,
                                        .finish = guillotine_finish,
                                        .take_apart = bands_take_apart,
                                        .put_together = bands_put_together,
                                        .instant_items = 120};
