/* In a basic solution each run's length is pinned by one order that it completes. So the runs are
 * fixed one by one, always one that is the last for such an order, at the length near that order's
 * last chop which loses least on the other lanes at their dual values. The runs that share orders
 * form small clusters; each is tried several times with some chance, and its best is kept. */
#include "lp/material/chops.h"

#include <math.h>

#include "model/links.h"

/* The LP holds an order at a limit if it is within so many pieces of it. */
static const double AT_LIMIT = 1e-4;

/* Units of a run; a column of the LP below this is noise. */
static const double LEAST_RUN = 1e-7;

enum { TRIES = 40 };

typedef struct {
  const Pattern *pattern;
  int64_t aim, length, best; /* the LP's, this try's (-1 while open), and the best try's */
  int cluster;
} OpenRun;

typedef struct {
  int64_t least;          /* pieces that the LP gives it, in all */
  bool at_least, at_most; /* the LP holds it there */
  int open_runs, most_outs;
} OrderState;

typedef struct {
  Search *search;
  const double *duals;
  OrderState *orders;
  Tally tally; /* open runs use resources at the LP's length */
} Rounder;

static bool is_pinned(const Rounder *rounder, const OpenRun *run) {
  EACH_CONTENT (content, run->pattern) {
    const OrderState *state = &rounder->orders[content->order];
    if (state->open_runs == 1 && (state->at_least || state->at_most))
      return true;
  }
  return run->aim <= rounder->search->terms.min_run;
}

typedef struct {
  int64_t low, high, aim;
  bool needed; /* some order has no other run left */
} Window;

static Window window_for(const Rounder *rounder, const OpenRun *run) {
  const Problem *problem = rounder->search->problem;
  int64_t min_run = rounder->search->terms.min_run;
  Window window = {.low = run->aim >= min_run - MILLIMETRE ? min_run : 0,
                   .high = tally_allows(&rounder->tally, problem, run->pattern) + run->aim};
  bool shortest = false, longest = false;
  EACH_CONTENT (content, run->pattern) {
    const OrderState *state = &rounder->orders[content->order];
    int64_t pitch = job_pitch(problem->job, content->order),
            made = rounder->tally.made[content->order];
    int64_t room =
        job_ceiling(problem->job, content->order, MAX(content->count, state->most_outs)) - made;
    if (room / content->count < window.high / pitch)
      window.high = (room / content->count + 1) * pitch - 1;
    window.low = MAX(window.low, pitch);
    if (state->open_runs > 1)
      continue;
    window.low = MAX(window.low, divide_up(MAX(0, state->least - made), content->count) * pitch);
    window.needed |= state->least > made;
    shortest |= state->at_least;
    longest |= state->at_most;
  }
  window.aim = shortest ? window.low : longest ? window.high : run->aim;
  window.aim = MIN(MAX(window.aim, window.low), window.high);
  int64_t last_chop = pattern_last_chop(problem->job, run->pattern, window.aim);
  window.aim = window.aim >= window.low ? MAX(last_chop, window.low) : last_chop;
  return window;
}

static double loss_at(const Rounder *rounder, const OpenRun *run, int64_t length) {
  const Problem *problem = rounder->search->problem;
  double loss = problem_run_cost(problem, run->pattern, length);
  EACH_CONTENT (content, run->pattern) {
    if (rounder->orders[content->order].open_runs > 1 || !rounder->orders[content->order].at_least)
      loss -=
          rounder->duals[content->order] * (double)content_pieces(problem->job, *content, length);
  }
  return loss;
}

static int64_t choose_length(Rounder *rounder, const OpenRun *run, double noise) {
  const Problem *problem = rounder->search->problem;
  Window window = window_for(rounder, run);
  int64_t longest_pitch = pattern_step(problem->job, run->pattern), best = window.aim;
  if (window.high < longest_pitch ||
      (!window.needed && run->aim < 2 * longest_pitch && search_chance(rounder->search) >= noise))
    return 0;
  double chop = problem_run_cost(problem, run->pattern, longest_pitch);
  double least = loss_at(rounder, run, best) + noise * chop * search_chance(rounder->search);
  EACH_CONTENT (content, run->pattern) {
    int64_t pitch = job_pitch(problem->job, content->order);
    for (int step = -2; step <= 2; step++) {
      int64_t length = (window.aim / pitch + step) * pitch;
      if (length < window.low || length > window.high)
        continue;
      double loss = loss_at(rounder, run, length) + noise * chop * search_chance(rounder->search);
      if (loss < least) {
        least = loss;
        best = length;
      }
    }
  }
  return best;
}

/* Fixes a run at a length, or with -1 opens it again. */
static void set_length(Rounder *rounder, OpenRun *run, int64_t length) {
  g_assert((length < 0) != (run->length < 0));
  int sign = length >= 0 ? 1 : -1;
  tally_add(&rounder->tally, rounder->search->problem, run->pattern, MAX(length, run->length),
            sign);
  tally_draw(&rounder->tally, rounder->search->problem, run->pattern, run->aim, -sign);
  EACH_CONTENT (content, run->pattern) {
    OrderState *state = &rounder->orders[content->order];
    state->open_runs -= sign;
    state->most_outs = length < 0 ? 0 : MAX(state->most_outs, length > 0 ? content->count : 0);
  }
  run->length = length;
}

static double try_cluster(Rounder *rounder, OpenRun *open, int n, double noise) {
  const Problem *problem = rounder->search->problem;
  double cost = 0;
  for (int fixed = 0, at = search_pick(rounder->search, n); fixed < n; fixed++) {
    int any = -1, looked = 0;
    for (; looked < n && (open[at].length >= 0 || !is_pinned(rounder, &open[at])); looked++) {
      any = any < 0 && open[at].length < 0 ? at : any;
      at = (at + 1) % n;
    }
    OpenRun *run = &open[looked < n ? at : any];
    int64_t length = choose_length(rounder, run, noise);
    set_length(rounder, run, length);
    cost += problem_run_cost(problem, run->pattern, length) +
            (length > 0) * rounder->search->terms.setup_cost;
    EACH_CONTENT (content, run->pattern) {
      if (rounder->orders[content->order].open_runs == 0)
        cost += demand_lack(&problem->demands[content->order], rounder->tally.made[content->order]);
    }
    rounder->search->effort.spent += 300 + 4 * looked;
  }
  return cost;
}

static void round_cluster(Rounder *rounder, OpenRun *open, int n) {
  double least = INFINITY;
  for (int try = 0; try < (n > 1 ? TRIES : 1) && (try == 0 || !search_over(rounder->search));
       try++) {
    double cost = try_cluster(rounder, open, n, try == 0 ? 0 : search_chance(rounder->search));
    for (OpenRun *run = open; run < open + n; run++) {
      run->best = cost < least ? run->length : run->best;
      set_length(rounder, run, -1);
    }
    least = MIN(least, cost);
  }
  for (OpenRun *run = open; run < open + n; run++)
    set_length(rounder, run, run->best);
}

static int by_cluster(const void *a, const void *b) {
  return ((const OpenRun *)a)->cluster - ((const OpenRun *)b)->cluster;
}

/* Gives the runs their clusters, and the orders what the runs make of them. */
static void survey(Rounder *rounder, GArray *open) {
  const Problem *problem = rounder->search->problem;
  g_autofree double *pieces = g_new0(double, problem->n_orders + 1);
  g_autofree int *links = links_new(problem->n_orders);
  for (guint l = 0; l < open->len; l++) {
    OpenRun run = g_array_index(open, OpenRun, l);
    tally_draw(&rounder->tally, problem, run.pattern, run.aim, 1);
    EACH_CONTENT (content, run.pattern) {
      pieces[content->order] +=
          (double)run.aim / problem->unit * content->count * problem->demands[content->order].rate;
      rounder->orders[content->order].open_runs++;
      links_join(links, content->order, run.pattern->contents[0].order);
    }
  }
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    OrderState *state = &rounder->orders[i];
    double total = (double)rounder->tally.made[i] + pieces[i], margin = AT_LIMIT + EPSILON * total;
    state->least = MIN(demand->target, MAX(demand->min, (int64_t)(total + margin)));
    state->at_least = total < (double)state->least + margin;
    state->at_most = fabs(total - (double)demand->max) < margin;
  }
  for (guint l = 0; l < open->len; l++) {
    OpenRun *run = &g_array_index(open, OpenRun, l);
    run->cluster = links_root(links, run->pattern->contents[0].order);
  }
  g_array_sort(open, by_cluster);
}

void chops_round_draft(Search *search, const Runs *draft, const double *duals, Runs *runs) {
  g_autofree OrderState *orders = g_new0(OrderState, search->problem->n_orders + 1);
  g_auto(Tally) tally = tally_of(search->problem, runs);
  Rounder rounder = {search, duals, orders, tally};
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(OpenRun));
  for (guint r = 0; r < draft->len; r++) {
    OpenRun run = {runs_at(draft, r)->pattern, runs_at(draft, r)->amount, -1, 0, 0};
    g_array_append_val(all, run);
  }
  survey(&rounder, all);
  OpenRun *open = (OpenRun *)(void *)all->data;
  for (int first = 0, end = 0; first < (int)all->len; first = end) {
    while (end < (int)all->len && open[end].cluster == open[first].cluster)
      end++;
    round_cluster(&rounder, open + first, end - first);
  }
  for (guint l = 0; l < all->len; l++)
    if (open[l].length > 0)
      runs_append(runs, open[l].pattern, open[l].length, 0);
}

bool chops_round(Search *search, Master *master, Runs *runs) {
  g_autoptr(Runs) draft = runs_new();
  master_runs(master, LEAST_RUN, draft);
  chops_round_draft(search, draft, master_duals(master), runs);
  return true;
}
