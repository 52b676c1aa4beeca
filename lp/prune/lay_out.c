/* Patterns of the planner's own: laid out by the generator, and what would fill their waste. */
#include <math.h>

#include "lp/problem/numerics.h"
#include "lp/problem/request.h"
#include "lp/prune/state.h"
#include "model/check/check.h"
#include "model/plant/fit.h"

#define WORK_FOR_A_LAYOUT (300 * WORK_MILLISECOND)
enum { MOST_LISTED = 50000, MOST_PARTNERS = 8, MOST_PARTNERS_TRIED = 400 };

static bool holds_all(const Pattern *pattern, const Pricing *pricing) {
  for (int k = 0; k < pricing->request.n_items; k++)
    if (pattern_count(pattern, pricing->items[k].order) != pricing->items[k].limit)
      return false;
  return pattern->n_contents == pricing->request.n_items;
}

static const Pattern *find_whole(const GPtrArray *patterns, const Pricing *pricing) {
  for (guint p = 0; p < patterns->len; p++)
    if (holds_all(patterns->pdata[p], pricing))
      return patterns->pdata[p];
  return NULL;
}

/* Prices ever deeper, and at last lists every pattern that is as full. `*proven` tells whether
 * there can be none. */
static Pattern *search_layout(const Problem *problem, Pricing *pricing, int stock, bool *proven) {
  const Job *job = problem->job;
  double slack = problem->form->room(job, stock);
  for (int k = 0; k < pricing->request.n_items; k++)
    slack -=
        problem->form->footprint(job, pricing->items[k].order) * (double)pricing->items[k].limit;
  slack += EPSILON * problem->form->room(job, stock);
  *proven = slack < 0;
  g_autoptr(GPtrArray) patterns = patterns_new();
  for (int depth = DEPTH_INSTANT; depth <= DEPTH_FULL && !*proven && !find_whole(patterns, pricing);
       depth++) {
    pricing->request.depth = (Depth)depth;
    problem->generator->price(&pricing->request, patterns, NULL);
  }
  pricing->request.most = MOST_LISTED;
  pricing->request.effort->allowed = pricing->request.effort->spent + WORK_FOR_A_LAYOUT;
  if (!*proven && !find_whole(patterns, pricing))
    *proven = problem->generator->list(&pricing->request,
                                       job->stocks[stock].any_length ? INFINITY : slack, patterns);
  const Pattern *found = find_whole(patterns, pricing);
  if (found && found->length && problem->generator->tighten)
    return problem->generator->tighten(job, found);
  return found ? pattern_ref(found) : NULL;
}

/* A run's own layout may be one that a short search would not find again. */
static Pattern *from_the_plan(const Pruning *pruning, const Pricing *pricing, int stock) {
  EACH_RUN (run, pruning_plan(pruning)->runs) {
    g_autofree int *counts = g_new0(int, run->pattern->n_contents + 1);
    for (int k = 0; k < run->pattern->n_contents; k++)
      for (int item = 0; item < pricing->request.n_items; item++)
        counts[k] += pricing->items[item].order == run->pattern->contents[k].order
                         ? (int)pricing->items[item].limit
                         : 0;
    g_autoptr(Pattern) less = run->pattern->stock == stock
                                  ? problem_reduce(pricing->problem, run->pattern, counts)
                                  : NULL;
    if (less && holds_all(less, pricing))
      return g_steal_pointer(&less);
  }
  return NULL;
}

static bool add_items(const Job *job, int stock, const GArray *contents, Pricing *pricing,
                      GError **error) {
  int first = g_array_index(contents, Content, 0).order;
  for (guint c = 0; c < contents->len; c++) {
    Content content = g_array_index(contents, Content, c);
    const char *id = job->orders[content.order].id;
    if (!job_serves(job, stock, content.order))
      return fail(error, ERROR_UNMET, "Stock %s is not the material of order %s.",
                  job->stocks[stock].id, id);
    if (job->orders[content.order].group != job->orders[first].group)
      return fail(error, ERROR_UNMET, "Orders %s and %s are of different materials.",
                  job->orders[first].id, id);
    if (!job_fits(job, content.order, stock))
      return fail(error, ERROR_UNMET,
                  "Order %s does not fit stock %s, or the machine cannot cut it.", id,
                  job->stocks[stock].id);
    int64_t pieces = content.count * job_lot(job, stock, content.order);
    int k = 0;
    while (k < pricing->request.n_items && pricing->items[k].order != content.order)
      k++;
    if (k == pricing->request.n_items)
      pricing_add(pricing, content.order, pricing->problem->demands[content.order].worth, pieces);
    else
      pricing->items[k].limit += pieces;
  }
  return true;
}

Pattern *pruning_lay_out(const Pruning *pruning, int stock, const GArray *contents,
                         GError **error) {
  const Problem *problem = state_now(pruning)->problem;
  const Job *job = problem->job;
  Effort effort = effort_endless();
  effort.allowed = WORK_FOR_A_LAYOUT;
  g_auto(Pricing) pricing =
      pricing_start(problem, job->orders[g_array_index(contents, Content, 0).order].group,
                    ANY_WORTH, DEPTH_INSTANT, 1, &effort);
  for (int s = 0; s < job->n_stocks; s++)
    pricing.to_beat[s] = s == stock ? 0 : INFINITY;
  if (!add_items(job, stock, contents, &pricing, error))
    return NULL;
  bool proven = false;
  g_autoptr(Pattern) rough = problem->generator->compose
                                 ? problem->generator->compose(&pricing.request, stock)
                                 : from_the_plan(pruning, &pricing, stock);
  if (!rough)
    rough = search_layout(problem, &pricing, stock, &proven);
  if (!rough) {
    fail(error, ERROR_UNMET,
         proven ? "Those pieces do not fit one sheet of %s, as the machine can cut it."
                : "No way was found to fit those pieces on one sheet of %s.",
         job->stocks[stock].id);
    return NULL;
  }
  g_autofree char *fault = problem->generator->compose ? pattern_find_fault(job, rough) : NULL;
  g_autoptr(Pattern) pattern = fault ? NULL : problem->generator->finish(job, rough);
  fault = fault ? fault : pattern_find_fault(job, pattern);
  if (fault)
    fail(error, ERROR_UNMET, "That cannot be cut on %s: %s.", job->stocks[stock].id, fault);
  return fault ? NULL : g_steal_pointer(&pattern);
}

static int by_yield(const void *a, const void *b) {
  double first = ((const Partner *)a)->yield, second = ((const Partner *)b)->yield;
  return (first < second) - (first > second);
}

GArray *pruning_partners(const Pruning *pruning, const Pattern *pattern) {
  const State *state = state_now(pruning);
  const Problem *problem = state->problem;
  int group = pattern_group(problem->job, pattern), tried = 0;
  g_auto(Tally) locked = tally_of(problem, state->locked);
  Effort effort = effort_endless();
  GArray *partners = g_array_new(FALSE, FALSE, sizeof(Partner));
  EACH_OF_GROUP (order, problem, group) {
    int64_t room = problem->demands[*order].max - pattern_count(pattern, *order);
    if (room <= 0 || tally_room(&locked, problem, *order) == 0 ||
        !job_fits_some(problem->job, order, 1, pattern->stock) || tried++ >= MOST_PARTNERS_TRIED)
      continue;
    g_auto(Pricing) pricing = pricing_start(problem, group, 0, DEPTH_INSTANT, 1, &effort);
    pricing_add(&pricing, *order, problem->demands[*order].worth, room);
    g_autoptr(Pattern) fuller = problem->generator->top_up(&pricing.request, pattern);
    Content more = {*order, pattern_count(fuller, *order) - pattern_count(pattern, *order)};
    Partner partner = {{*order, content_places(problem->job, pattern, more)},
                       pattern_yield(problem->job, fuller)};
    if (partner.content.count > 0)
      g_array_append_val(partners, partner);
  }
  g_array_sort(partners, by_yield);
  return g_array_set_size(partners, MIN(partners->len, MOST_PARTNERS));
}
