#include "lp/finish/settle.h"

/* What the orders would lose if the run were `fewer` sheets shorter. */
static double loss_without(const Problem *problem, const Tally *tally, const Run *run,
                           int64_t fewer) {
  double loss = 0;
  for (int k = 0; k < run->pattern->n_contents; k++) {
    Content content = run->pattern->contents[k];
    const Demand *demand = &problem->demands[content.order];
    int64_t made = tally->made[content.order];
    if (made - fewer * content.count < demand->min)
      return G_MAXDOUBLE;
    loss += demand_lack(demand, made - fewer * content.count) - demand_lack(demand, made);
  }
  return loss;
}

static void drop_idle_sheets(const Problem *problem, const Terms *terms, Runs *runs, Tally *tally) {
  for (guint r = runs->len; r-- > 0;) {
    Run *run = runs_at(runs, r);
    for (int64_t fewer = run->amount; fewer > 0 && run->amount > 0;) {
      bool ends = fewer == run->amount;
      double saved = problem_run_cost(problem, run->pattern, fewer) + ends * terms->setup_cost;
      if ((ends || run->amount - fewer >= terms->min_run || run->amount < terms->min_run) &&
          loss_without(problem, tally, run, fewer) <= saved * (1 - EPSILON)) {
        tally_add(tally, problem, run->pattern, fewer, -1);
        run->amount -= fewer;
        fewer = MIN(fewer, run->amount);
      } else {
        fewer /= 2;
      }
    }
  }
}

/* Leaves `fewer` pieces of the order out of each sheet of the run. */
static void leave_out(const Problem *problem, Run *run, int order, int64_t fewer) {
  g_autofree int *counts = g_new(int, run->pattern->n_contents);
  for (int k = 0; k < run->pattern->n_contents; k++)
    counts[k] = run->pattern->contents[k].count -
                (run->pattern->contents[k].order == order ? (int)fewer : 0);
  Pattern *reduced = problem_reduce(problem, run->pattern, counts);
  if (!reduced) {
    run->amount = 0;
    return;
  }
  pattern_unref(run->pattern);
  run->pattern = reduced;
}

/* The longest run of the order that can lose a piece on every sheet, else the shortest. */
static int run_to_reduce(const Runs *runs, int order, int64_t spare) {
  int longest = -1, shortest = -1;
  for (int r = 0; r < (int)runs->len; r++) {
    int64_t amount = runs_at(runs, r)->amount;
    if (amount == 0 || pattern_count(runs_at(runs, r)->pattern, order) == 0)
      continue;
    if (amount <= spare && (longest < 0 || amount > runs_at(runs, longest)->amount))
      longest = r;
    if (shortest < 0 || amount < runs_at(runs, shortest)->amount)
      shortest = r;
  }
  return longest >= 0 ? longest : shortest;
}

static void cut_back(const Problem *problem, Runs *runs, int order, int64_t made) {
  const Demand *demand = &problem->demands[order];
  while (made > demand->max) {
    Run *run = runs_at(runs, run_to_reduce(runs, order, made - demand->target));
    int64_t spare = made - demand->target, excess = made - demand->max;
    int count = pattern_count(run->pattern, order);
    if (run->amount > spare) {
      if (problem->job->rules.allow_scrap)
        return;
      /* A few sheets with more left out are likelier to serve the next order too. */
      int64_t sheets = excess <= count ? 1 : excess;
      run->amount -= sheets;
      runs_append(runs, run->pattern, sheets, 0);
      run = runs_at(runs, runs->len - 1);
    }
    g_assert(run->amount > 0);
    int64_t fewer = MIN(count, MIN(spare / run->amount, divide_up(excess, run->amount)));
    int64_t sheets = run->amount;
    leave_out(problem, run, order, fewer);
    made -= sheets * (count - (run->amount > 0 ? pattern_count(run->pattern, order) : 0));
  }
}

void settle_runs(const Problem *problem, const Terms *terms, Runs *runs) {
  runs_merge(runs);
  if (problem->form->amounts != AMOUNTS_WHOLE)
    return;
  g_auto(Tally) tally = tally_of(problem, runs);
  drop_idle_sheets(problem, terms, runs, &tally);
  for (int i = 0; i < problem->n_orders; i++)
    cut_back(problem, runs, i, tally.made[i]);
  runs_merge(runs);
}
