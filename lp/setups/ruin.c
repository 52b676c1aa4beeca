#include "lp/setups/ruin.h"

#include <math.h>

#include "model/plant/line_up.h"

/* The most that being short adds to a run's weakness, beside its share of waste. */
static const double SHORTNESS = 0.1;

/* Kinship is weighed by chance, from this up. */
static const double LEAST_WEIGHT = 0.05;

/* `splits` is NULL unless they are limited. */
static double weakness(const Search *search, const Guide *guide, const Run *run,
                       const int *splits) {
  const Problem *problem = search->problem;
  double cost = problem_run_cost(problem, run->pattern, run->amount);
  bool oversplit = false;
  EACH_CONTENT (content, run->pattern)
    oversplit = oversplit || (splits && splits[content->order] > search->terms.max_splits);
  return 2 * oversplit + (run->amount < search->terms.min_run) +
         waste_at(problem, run->pattern, guide->values) +
         SHORTNESS * problem->cost_scale / (cost + problem->cost_scale);
}

int ruin_choose_first(Search *search, const Guide *guide, const Runs *runs) {
  int best = -1, n = (int)runs->len;
  g_autofree int *splits =
      search->terms.max_splits > 0 ? line_up_splits(search->problem->job, runs) : NULL;
  for (int draws = n > 0 ? 1 + search_pick(search, 3) : 0, misses = 0;
       draws > 0 && misses < 20 * n;) {
    int r = search_pick(search, n);
    if (guide_locks(guide, runs_at(runs, (guint)r)->pattern)) {
      misses++;
      continue;
    }
    if (best < 0 || weakness(search, guide, runs_at(runs, (guint)r), splits) >
                        weakness(search, guide, runs_at(runs, (guint)best), splits))
      best = r;
    draws--;
  }
  return best;
}

typedef struct {
  Search *search;
  const Guide *guide;
  const Runs *runs;
  bool *barred;   /* runs that are taken, locked or of another material */
  bool *involved; /* orders */
  GArray *orders; /* the same, as a list */
  Runs *taken;
} Ruin;

static void involve(Ruin *ruin, const Run *run) {
  EACH_CONTENT (content, run->pattern)
    if (!ruin->involved[content->order]) {
      ruin->involved[content->order] = true;
      g_array_append_val(ruin->orders, content->order);
    }
}

static void take(Ruin *ruin, int r) {
  const Run *run = runs_at(ruin->runs, (guint)r);
  ruin->barred[r] = true;
  runs_append(ruin->taken, run->pattern, run->amount, run->id);
  involve(ruin, run);
}

/* An order that goes well with one of those involved, by the guide's patterns; or -1. */
static int draw_partner(Ruin *ruin) {
  int order = g_array_index(ruin->orders, int, search_pick(ruin->search, (int)ruin->orders->len));
  const GPtrArray *patterns = ruin->guide->of_order->pdata[order];
  if (patterns->len == 0)
    return -1;
  const Pattern *pattern =
      patterns->pdata[(guint)(patterns->len * pow(search_chance(ruin->search), 2))];
  return pattern->contents[search_pick(ruin->search, pattern->n_contents)].order;
}

typedef enum { BY_SHARING, BY_PARTNER, BY_SHORTNESS, BY_CHANCE } Kinship;

static Kinship draw_kinship(Search *search) {
  if (search_pick(search, 5) == 0)
    return BY_CHANCE;
  return search->problem->tuning->rugged && search_pick(search, 2) == 0 ? BY_SHORTNESS : BY_PARTNER;
}

/* The run most akin to those taken, or -1. */
static int find_kin(Ruin *ruin, Kinship kinship) {
  int partner = kinship == BY_PARTNER ? draw_partner(ruin) : -1, best = -1;
  double most = 0;
  for (int r = 0; r < (int)ruin->runs->len; r++) {
    const Run *run = runs_at(ruin->runs, (guint)r);
    double kin = kinship == BY_SHORTNESS ? 1 / sqrt((double)run->amount) : kinship == BY_CHANCE;
    if (ruin->barred[r])
      continue;
    EACH_CONTENT (content, run->pattern)
      kin += kinship == BY_SHARING ? ruin->involved[content->order] : content->order == partner;
    kin *= kin > 0 ? LEAST_WEIGHT + search_chance(ruin->search) : 0;
    if (kin > most) {
      most = kin;
      best = r;
    }
  }
  ruin->search->effort.spent += 50 + 8 * (int64_t)ruin->runs->len;
  return best;
}

void ruin_split(Search *search, const Guide *guide, const Runs *runs, int first, int count,
                Runs *taken, Runs *kept) {
  const Problem *problem = search->problem;
  const Order *orders = problem->job->orders;
  g_autofree bool *barred = g_new(bool, runs->len);
  g_autofree bool *involved = g_new0(bool, problem->n_orders);
  g_autoptr(GArray) list = g_array_new(FALSE, FALSE, sizeof(int));
  Ruin ruin = {search, guide, runs, barred, involved, list, taken};
  int group = pattern_group(problem->job,
                            (first < 0 ? runs_at(taken, 0) : runs_at(runs, (guint)first))->pattern);
  for (guint r = 0; r < runs->len; r++)
    barred[r] = orders[runs_at(runs, r)->pattern->contents[0].order].group != group ||
                guide_locks(guide, runs_at(runs, r)->pattern);
  g_autofree bool *stays = g_memdup2(barred, runs->len);
  g_assert(first < 0 || !barred[first]);
  EACH_RUN (run, taken)
    involve(&ruin, run);
  if (first >= 0)
    take(&ruin, first);
  double least = problem->tuning->least_sharing;
  double closeness = least + (1 - least) * search_chance(search);
  for (int tries = 0; (int)taken->len < count && tries < 4 * count; tries++) {
    int r = search_chance(search) < closeness ? find_kin(&ruin, BY_SHARING) : -1;
    if (r < 0)
      r = find_kin(&ruin, draw_kinship(search));
    if (r >= 0)
      take(&ruin, r);
  }
  for (guint r = 0; r < runs->len; r++)
    if (stays[r] || !barred[r])
      runs_append(kept, runs_at(runs, r)->pattern, runs_at(runs, r)->amount, runs_at(runs, r)->id);
  search->effort.spent += 30 * (int64_t)runs->len;
}
