#include "lp/finish/settle.h"

#include "lp/finish/gather.h"
#include "model/plant/fit.h"

void settle_merge(Runs *runs) {
  g_autoptr(GHashTable) first_of = g_hash_table_new(pattern_hash, pattern_alike);
  for (guint r = 0; r < runs->len; r++) {
    Run *run = runs_at(runs, r), *first = g_hash_table_lookup(first_of, run->pattern);
    if (first) {
      first->amount += run->amount;
      run->amount = 0;
    } else if (run->amount > 0) {
      g_hash_table_insert(first_of, run->pattern, run);
    }
  }
  for (guint r = runs->len; r-- > 0;)
    if (runs_at(runs, r)->amount == 0)
      g_array_remove_index_fast(runs, r);
}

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
      double saved =
          problem_run_cost(problem, run->pattern->stock, fewer) + ends * terms->setup_cost;
      if ((ends || run->amount - fewer >= terms->min_run || run->amount < terms->min_run) &&
          loss_without(problem, tally, run, fewer) <= saved * (1 - 1e-9)) {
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
  Pattern *reduced = pattern_reduce(problem->job, run->pattern, counts);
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
    made -= fewer * run->amount;
    leave_out(problem, run, order, fewer);
  }
}

void settle_sheets(const Problem *problem, const Terms *terms, Runs *runs) {
  g_auto(Tally) tally = tally_of(problem, runs);
  settle_merge(runs);
  drop_idle_sheets(problem, terms, runs, &tally);
  for (int i = 0; i < problem->n_orders; i++)
    cut_back(problem, runs, i, tally.made[i]);
  settle_merge(runs);
}

/* The orders of the run's material that have room for one more on every sheet or chop. */
static int find_room(const Problem *problem, const Tally *tally, const Run *run, Item *items) {
  int group = problem->job->orders[run->pattern->contents[0].order].group, n = 0;
  for (int at = problem_group_start(problem, group); at < problem->group_ends[group]; at++) {
    int i = problem->by_group[at];
    const Demand *demand = &problem->demands[i];
    int64_t need = tally_need(tally, problem, i), each = run->amount / job_pitch(problem->job, i);
    int64_t room = demand->credit > 0 ? tally_room(tally, problem, i) : need;
    bool may_split = problem->job->rules.max_splits == 0 || !problem->divisible ||
                     pattern_count(run->pattern, i) > 0;
    if (each > 0 && room >= each && may_split && job_fits(problem->job, i, run->pattern->stock))
      items[n++] = (Item){i, demand->worth * demand->rate * (need > 0 ? 100 : 1), room / each};
  }
  items_sort(items, n);
  return n;
}

void settle_top_up(const Problem *problem, Runs *runs, Effort *effort) {
  g_auto(Tally) tally = tally_of(problem, runs);
  g_autofree Item *items = g_new(Item, problem->n_orders + 1);
  for (guint r = 0; r < runs->len && !effort_over(effort); r++) {
    Run *run = runs_at(runs, r);
    Request request = {.job = problem->job, .items = items, .most = 1, .effort = effort};
    request.n_items = find_room(problem, &tally, run, items);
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
  settle_merge(runs);
}
