#include "lp/material/dealing.h"

#include "lp/problem/tally.h"

/* In one deal; and times that, in one that must mend a plan. */
enum { MOST_UNITS = 40, LARGEST_MENDING = 6 };

/* Of one deal that takes in only a part of the plan. */
#define WORK_A_PART (60 * WORK_MILLISECOND)

static bool can_be_dealt(const Problem *problem) {
  return problem->generator->deal && problem_is_rigid(problem);
}

bool dealing_suits(const Search *search) {
  return can_be_dealt(search->problem) && !heuristic_is_in(search->without, HEURISTIC_DEAL);
}

static double reach_of(const Runs *runs) {
  double units = 0;
  EACH_RUN (run, runs)
    units += (double)run->amount;
  return MOST_UNITS / MAX(units, MOST_UNITS);
}

double dealing_reach(const Search *search) { return reach_of(search_best(search)->runs); }

/* By chance, and if there is one an order that is short. */
static int pick_order(Search *search, const Runs *runs) {
  const Problem *problem = search->problem;
  g_auto(Tally) tally = tally_of(problem, runs);
  int first = search_pick(search, problem->n_orders);
  for (int k = 0; k < problem->n_orders; k++) {
    int i = (first + k) % problem->n_orders;
    if (tally.made[i] < problem->demands[i].min)
      return i;
  }
  return first;
}

enum { HOLDS_ORDER, SHARES_GROUP, OTHER_GROUP, N_NEARNESSES };

/* Moves units from `kept` to new runs: all if they are few, else some by chance from each run
 * alike; first those that hold one order, then those of its group. */
static Runs *take_units(Search *search, Runs *kept, const Runs *locked, guint most) {
  const Job *job = search->problem->job;
  Runs *taken = runs_new();
  g_autofree guint *open = g_new(guint, kept->len + 1);
  int order = pick_order(search, kept);
  for (int nearness = 0; nearness < N_NEARNESSES; nearness++) {
    int n = 0;
    for (guint r = 0; r < kept->len; r++) {
      const Pattern *pattern = runs_at(kept, r)->pattern;
      bool is_open = runs_at(kept, r)->amount > 0;
      for (guint l = 0; locked && l < locked->len; l++)
        is_open &= !pattern_gives_alike(runs_at(locked, l)->pattern, pattern);
      int own = pattern_count(pattern, order) > 0                         ? HOLDS_ORDER
                : pattern_group(job, pattern) == job->orders[order].group ? SHARES_GROUP
                                                                          : OTHER_GROUP;
      if (is_open && own <= nearness)
        open[n++] = r;
    }
    while (n > 0 && taken->len < (nearness == HOLDS_ORDER ? most / 4 : most)) {
      int at = search_pick(search, n);
      Run *run = runs_at(kept, open[at]);
      runs_append(taken, run->pattern, 1, 0);
      if (--run->amount == 0)
        open[at] = open[--n];
    }
  }
  return taken;
}

static void deal_once(Search *search, const Runs *locked, guint units) {
  const Problem *problem = search->problem;
  g_autoptr(Runs) runs = runs_copy(search_best(search)->runs);
  g_autoptr(Runs) taken = take_units(search, runs, locked, units);
  g_auto(Tally) tally = tally_of(problem, runs);
  g_autofree Want *wants = g_new(Want, problem->n_orders + 1);
  g_autofree double *costs = g_new(double, problem->n_stocks + 1);
  g_autofree int64_t *on_hand = g_new(int64_t, problem->n_stocks + 1);
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    wants[i] = (Want){MAX(0, demand->min - tally.made[i]), tally_need(&tally, problem, i),
                      MAX(0, job_ceiling(problem->job, i, 1) - tally.made[i]), demand->worth,
                      demand->charge};
  }
  for (int s = 0; s < problem->n_stocks; s++) {
    costs[s] = problem->costs[s] + search->terms.setup_cost;
    on_hand[s] = MAX(0, tally_on_hand(&tally, problem, s));
  }
  Deal deal = {problem->job, wants, costs, on_hand, search->random, &search->effort};
  g_autoptr(Runs) dealt = problem->generator->deal(&deal, taken);
  search->effort.spent += 10000 + 100 * (int64_t)runs->len;
  if (!dealt)
    return;
  runs_extend(runs, dealt);
  runs_merge(runs);
  if (!locked || runs_include(runs, locked))
    search_offer(search, runs);
}

void dealing_run(Search *search, const Runs *locked, int64_t work) {
  if (!dealing_suits(search) || !search_turn_to(search, HEURISTIC_DEAL))
    return;
  int64_t allowed = effort_narrow(&search->effort, work);
  for (int64_t each = WORK_A_PART / 16; search_is_open(search); each *= 2) {
    each = dealing_reach(search) < 1 ? MIN(each, WORK_A_PART) : MIN(each, work);
    int64_t whole = effort_narrow(&search->effort, each);
    deal_once(search, locked, MOST_UNITS);
    search->effort.allowed = whole;
  }
  search->effort.allowed = allowed;
}

bool dealing_may_mend(const Problem *problem, const Incumbent *best) {
  return can_be_dealt(problem) && best->score.unmet > 0 && !incumbent_is_refuted(best) &&
         reach_of(best->runs) < 1;
}

/* One strip more may take a unit more, which only the slack of many others can fill. */
void dealing_mend(Search *search) {
  if (!dealing_suits(search) || !search_turn_to(search, HEURISTIC_DEAL))
    return;
  for (int size = 1;
       dealing_may_mend(search->problem, search_best(search)) && search_is_open(search);) {
    double unmet = search_best(search)->score.unmet;
    int64_t whole = effort_narrow(&search->effort, size * WORK_A_PART / 4);
    deal_once(search, NULL, (guint)size * MOST_UNITS);
    search->effort.allowed = whole;
    size = search_best(search)->score.unmet < unmet ? size : size % LARGEST_MENDING + 1;
  }
}
