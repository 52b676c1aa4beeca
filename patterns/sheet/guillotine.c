/* The guillotine's generator: Flores' method at once, then tables of ever more stages. */
#include <math.h>

#include "patterns/machines.h"
#include "patterns/sheet/flores.h"
#include "patterns/sheet/pricing.h"
#include "patterns/sheet/tidy.h"

static const int STAGES_AT[] = {
    [DEPTH_QUICK] = 2, [DEPTH_FAIR] = 3, [DEPTH_DEEP] = 4, [DEPTH_FULL] = STAGES_ANY};

static bool guillotine_seed(const Request *request, GPtrArray *patterns) {
  sheet_seed(request, patterns, flores_fill);
  return false;
}

static void guillotine_price(const Request *request, GPtrArray *patterns, double *bounds) {
  if (request->depth > DEPTH_INSTANT) {
    sheet_price(request, MIN(STAGES_AT[request->depth], request->job->rules.stages), patterns,
                bounds);
    return;
  }
  sheet_price_greedily(request, patterns, flores_fill);
  for (int s = 0; bounds && s < request->job->n_stocks; s++)
    bounds[s] = INFINITY;
}

static Depth guillotine_complete_depth(const Job *job) {
  Depth depth = DEPTH_QUICK;
  while (STAGES_AT[depth] < job->rules.stages)
    depth++;
  return depth;
}

static Pattern *guillotine_top_up(const Request *request, const Pattern *pattern) {
  return sheet_top_up(request, pattern, flores_fill);
}

/* Of the first cuts that the rules allow, takes the one with the fewest stages, then cuts. */
static Pattern *guillotine_finish(const Job *job, const Pattern *pattern) {
  Pattern *best = NULL;
  int64_t least = INT64_MAX;
  for (int axis = AXIS_Y; axis >= AXIS_X; axis--) {
    if (!rules_allow_first_axis(&job->rules, axis))
      continue;
    g_autoptr(Pattern) packed = tidy_layout(job, pattern, axis);
    g_autoptr(CutTree) tree = cut_tree_of_pattern(job, packed, axis);
    g_autoptr(Pattern) cut = tidy_add_cuts(job, packed);
    int64_t trouble = ((int64_t)cut_tree_stages(tree, job->rules.exact) << 32) + cut->n_cuts;
    if (trouble < least) {
      least = trouble;
      g_clear_pointer(&best, pattern_unref);
      best = g_steal_pointer(&cut);
    }
  }
  return best;
}

const Generator GUILLOTINE_GENERATOR = {.seed = guillotine_seed,
                                        .price = guillotine_price,
                                        .complete_depth = guillotine_complete_depth,
                                        .top_up = guillotine_top_up,
                                        .finish = guillotine_finish,
                                        .glance = 120};
