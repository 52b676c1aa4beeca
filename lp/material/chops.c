/* In a basic solution each run's length is pinned by one order that it completes. So the runs are
 * fixed one by one, always one that is the last for such an order, at the length near that order's
 * last chop which loses least on the other lanes at their dual values. The runs that share orders
 * form small clusters; each is tried several times with some chance, and its best is kept. */
#include "lp/material/chops.h"

#include <math.h>

#include "model/links.h"

enum { TRIES = 40 };

typedef struct {
  const Pattern *pattern;
  int64_t aim, length, best; /* the LP's, this try's (-1 while open), and the best try's */
  int cluster;
} Lap;

typedef struct {
  int64_t least;          /* pieces that the LP gives it, in all */
  bool at_least, at_most; /* the LP holds it there */
  int open_laps, most_outs;
} Line;

typedef struct {
  Search *search;
  const double *duals;
  Line *lines;
  Tally tally; /* open laps count at the LP's length in `drawn` */
} Rounder;

static bool is_pinned(const Rounder *rounder, const Lap *lap) {
  EACH_YIELD (yield, lap->pattern) {
    const Line *line = &rounder->lines[yield->order];
    if (line->open_laps == 1 && (line->at_least || line->at_most))
      return true;
  }
  return lap->aim <= rounder->search->terms.min_run;
}

typedef struct {
  int64_t low, high, aim;
  bool needed; /* some order has no other run left */
} Window;

static Window window_for(const Rounder *rounder, const Lap *lap) {
  const Problem *problem = rounder->search->problem;
  int64_t min_run = rounder->search->terms.min_run;
  Window window = {.low = lap->aim >= min_run - MILLIMETRE ? min_run : 0,
                   .high = tally_on_hand(&rounder->tally, problem, lap->pattern->stock) + lap->aim};
  bool shortest = false, longest = false;
  EACH_YIELD (yield, lap->pattern) {
    const Line *line = &rounder->lines[yield->order];
    int64_t pitch = job_pitch(problem->job, yield->order), made = rounder->tally.made[yield->order];
    int64_t room =
        job_ceiling(problem->job, yield->order, MAX(yield->count, line->most_outs)) - made;
    if (room / yield->count < window.high / pitch)
      window.high = (room / yield->count + 1) * pitch - 1;
    window.low = MAX(window.low, pitch);
    if (line->open_laps > 1)
      continue;
    window.low = MAX(window.low, divide_up(MAX(0, line->least - made), yield->count) * pitch);
    window.needed |= line->least > made;
    shortest |= line->at_least;
    longest |= line->at_most;
  }
  window.aim = shortest ? window.low : longest ? window.high : lap->aim;
  window.aim = MIN(MAX(window.aim, window.low), window.high);
  int64_t last_chop = pattern_last_chop(problem->job, lap->pattern, window.aim);
  window.aim = window.aim >= window.low ? MAX(last_chop, window.low) : last_chop;
  return window;
}

static double loss_at(const Rounder *rounder, const Lap *lap, int64_t length) {
  const Problem *problem = rounder->search->problem;
  double loss = problem_run_cost(problem, lap->pattern->stock, length);
  EACH_YIELD (yield, lap->pattern) {
    if (rounder->lines[yield->order].open_laps > 1 || !rounder->lines[yield->order].at_least)
      loss -= rounder->duals[yield->order] * (double)yield_pieces(problem->job, *yield, length);
  }
  return loss;
}

static int64_t choose_length(Rounder *rounder, const Lap *lap, double noise) {
  const Problem *problem = rounder->search->problem;
  Window window = window_for(rounder, lap);
  int64_t longest_pitch = 0, best = window.aim;
  EACH_YIELD (yield, lap->pattern) {
    longest_pitch = MAX(longest_pitch, job_pitch(problem->job, yield->order));
  }
  if (window.high < longest_pitch ||
      (!window.needed && lap->aim < 2 * longest_pitch && search_chance(rounder->search) >= noise))
    return 0;
  double chop = problem_run_cost(problem, lap->pattern->stock, longest_pitch);
  double least = loss_at(rounder, lap, best) + noise * chop * search_chance(rounder->search);
  EACH_YIELD (yield, lap->pattern) {
    int64_t pitch = job_pitch(problem->job, yield->order);
    for (int step = -2; step <= 2; step++) {
      int64_t length = (window.aim / pitch + step) * pitch;
      if (length < window.low || length > window.high)
        continue;
      double loss = loss_at(rounder, lap, length) + noise * chop * search_chance(rounder->search);
      if (loss < least) {
        least = loss;
        best = length;
      }
    }
  }
  return best;
}

/* Fixes a lap at a length, or with -1 opens it again. */
static void set_length(Rounder *rounder, Lap *lap, int64_t length) {
  int sign = length >= 0 ? 1 : -1;
  tally_add(&rounder->tally, rounder->search->problem, lap->pattern, MAX(length, lap->length),
            sign);
  rounder->tally.drawn[lap->pattern->stock] -= sign * lap->aim;
  EACH_YIELD (yield, lap->pattern) {
    Line *line = &rounder->lines[yield->order];
    line->open_laps -= sign;
    line->most_outs = length < 0 ? 0 : MAX(line->most_outs, length > 0 ? yield->count : 0);
  }
  lap->length = length;
}

static double try_cluster(Rounder *rounder, Lap *laps, int n, double noise) {
  const Problem *problem = rounder->search->problem;
  double cost = 0;
  for (int fixed = 0, at = search_pick(rounder->search, n); fixed < n; fixed++) {
    int any = -1, looked = 0;
    for (; looked < n && (laps[at].length >= 0 || !is_pinned(rounder, &laps[at])); looked++) {
      any = any < 0 && laps[at].length < 0 ? at : any;
      at = (at + 1) % n;
    }
    Lap *lap = &laps[looked < n ? at : any];
    int64_t length = choose_length(rounder, lap, noise);
    set_length(rounder, lap, length);
    cost += problem_run_cost(problem, lap->pattern->stock, length) +
            (length > 0) * rounder->search->terms.setup_cost;
    EACH_YIELD (yield, lap->pattern) {
      if (rounder->lines[yield->order].open_laps == 0)
        cost += demand_lack(&problem->demands[yield->order], rounder->tally.made[yield->order]);
    }
    rounder->search->effort.spent += 300 + 4 * looked;
  }
  return cost;
}

static void round_cluster(Rounder *rounder, Lap *laps, int n) {
  double least = INFINITY;
  for (int try = 0; try < (n > 1 ? TRIES : 1) && (try == 0 || !search_over(rounder->search));
       try++) {
    double cost = try_cluster(rounder, laps, n, try == 0 ? 0 : search_chance(rounder->search));
    for (Lap *lap = laps; lap < laps + n; lap++) {
      lap->best = cost < least ? lap->length : lap->best;
      set_length(rounder, lap, -1);
    }
    least = MIN(least, cost);
  }
  for (Lap *lap = laps; lap < laps + n; lap++)
    set_length(rounder, lap, lap->best);
}

static int by_cluster(const void *a, const void *b) {
  return ((const Lap *)a)->cluster - ((const Lap *)b)->cluster;
}

/* Gives the laps their clusters and the lines what the laps make of them.  */
static void survey(Rounder *rounder, GArray *laps) {
  const Problem *problem = rounder->search->problem;
  g_autofree double *pieces = g_new0(double, problem->n_orders + 1);
  g_autofree int *links = links_new(problem->n_orders);
  for (guint l = 0; l < laps->len; l++) {
    Lap lap = g_array_index(laps, Lap, l);
    rounder->tally.drawn[lap.pattern->stock] += lap.aim;
    EACH_YIELD (yield, lap.pattern) {
      pieces[yield->order] +=
          (double)lap.aim / problem->unit * yield->count * problem->demands[yield->order].rate;
      rounder->lines[yield->order].open_laps++;
      links_join(links, yield->order, lap.pattern->yields[0].order);
    }
  }
  for (int i = 0; i < problem->n_orders; i++) {
    const Demand *demand = &problem->demands[i];
    Line *line = &rounder->lines[i];
    double total = (double)rounder->tally.made[i] + pieces[i], margin = 1e-4 + 1e-9 * total;
    line->least = MIN(demand->target, MAX(demand->min, (int64_t)(total + margin)));
    line->at_least = total < (double)line->least + margin;
    line->at_most = fabs(total - (double)demand->max) < margin;
  }
  for (guint l = 0; l < laps->len; l++) {
    Lap *lap = &g_array_index(laps, Lap, l);
    lap->cluster = links_root(links, lap->pattern->yields[0].order);
  }
  g_array_sort(laps, by_cluster);
}

void chops_round_draft(Search *search, const Runs *draft, const double *duals, Runs *runs) {
  g_autofree Line *lines = g_new0(Line, search->problem->n_orders + 1);
  g_auto(Tally) tally = tally_of(search->problem, runs);
  Rounder rounder = {search, duals, lines, tally};
  g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Lap));
  for (guint r = 0; r < draft->len; r++) {
    Lap lap = {runs_at(draft, r)->pattern, runs_at(draft, r)->amount, -1, 0, 0};
    g_array_append_val(all, lap);
  }
  survey(&rounder, all);
  Lap *laps = (Lap *)(void *)all->data;
  for (int first = 0, end = 0; first < (int)all->len; first = end) {
    while (end < (int)all->len && laps[end].cluster == laps[first].cluster)
      end++;
    round_cluster(&rounder, laps + first, end - first);
  }
  for (guint l = 0; l < all->len; l++)
    if (laps[l].length > 0)
      runs_append(runs, laps[l].pattern, laps[l].length, 0);
}

void chops_round(Search *search, const Master *master, Runs *runs) {
  g_autoptr(Runs) draft = runs_new();
  for (int column = 0; column < master_size(master); column++)
    if (master_value(master, column) >= 1e-7)
      runs_append(draft, master_pattern(master, column),
                  (int64_t)(master_value(master, column) * search->problem->unit), 0);
  chops_round_draft(search, draft, master_duals(master), runs);
}
