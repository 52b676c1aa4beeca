#include "lp/finish/top_up.h"

#include "lp/finish/gather.h"
#include "model/plant/fit.h"

/* A piece that is needed counts so many times one of surplus. */
enum { NEEDED_WEIGHT = 100 };

/* The orders of the run's material that have room for one more on every sheet or chop. */
static int find_room(const Problem *problem, const Terms *terms, const Tally *tally, const Run *run,
                     Item *items) {
  int group = pattern_group(problem->job, run->pattern), n = 0;
  EACH_OF_GROUP (order, problem, group) {
    int i = *order;
    const Demand *demand = &problem->demands[i];
    int64_t need = tally_need(tally, problem, i), each = run->amount / job_pitch(problem->job, i);
    int64_t room = demand->credit > 0 ? tally_room(tally, problem, i) : need;
    bool may_split = terms->max_splits == 0 || pattern_count(run->pattern, i) > 0;
    if (each > 0 && room >= each && may_split && job_fits(problem->job, i, run->pattern->stock))
      items[n++] = (Item){i, demand->worth * demand->rate * (need > 0 ? NEEDED_WEIGHT : 1),
                          .limit = room / each};
  }
  items_sort(items, n);
  return n;
}

static void top_up_runs(const Problem *problem, const Terms *terms, Runs *runs, Effort *effort) {
  g_auto(Tally) tally = tally_of(problem, runs);
  g_autofree Item *items = g_new(Item, problem->n_orders + 1);
  for (guint r = 0; r < runs->len && !effort_over(effort); r++) {
    Run *run = runs_at(runs, r);
    Request request = {.job = problem->job, .items = items, .most = 1, .effort = effort};
    request.n_items = find_room(problem, terms, &tally, run, items);
    /* Surplus is made from waste, which a remnant is not. */
    if (request.n_items == 0 || (tally_need(&tally, problem, items[0].order) == 0 &&
                                 remnant_of_pattern(problem, run->pattern) > 0))
      continue;
    Pattern *fuller = problem->generator->top_up(&request, run->pattern);
    tally_add(&tally, problem, run->pattern, run->amount, -1);
    tally_add(&tally, problem, fuller, run->amount, 1);
    pattern_unref(run->pattern);
    run->pattern = fuller;
  }
  runs_merge(runs);
}

static void top_up_part(Search *search, Part *part, const Pass *pass G_GNUC_UNUSED) {
  const Problem *problem = part->problem;
  bool has_room =
      problem->may_earn_credit || problem->may_fall_short || search_best(search)->score.unmet > 0;
  if (!has_room || !search_turn_to(search, HEURISTIC_TOP_UP))
    return;
  g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
  top_up_runs(problem, &search->terms, runs, &search->effort);
  search_offer(search, runs);
}

void top_up_parts(Team *team, int64_t deadline) {
  team_run_all(team, (Pass){.task = top_up_part, .deadline = deadline});
}
