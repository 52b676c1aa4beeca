/* Haessler's sequential procedure ("A heuristic programming solution to a nonlinear cutting stock
 * problem", 1971). Each
 * run is priced for a few lengths, with as many copies as each leaves room for, and the one that
 * makes most for its stock and its setup is taken. A try keeps the best runs of the one before. */
#include "lp/setups/long_runs.h"

#include "lp/problem/request.h"
#include "lp/problem/tally.h"

enum {
  MOST_ITEMS = 100,  /* priced at a time, so that a run's cost does not grow with the job */
  MOST_REBUILT = 50, /* runs, in a try that is no fresh start */
  AFRESH_ONE_IN = 6,
};
/* About what a fresh start takes at a fair depth, for each order. */
#define WORK_AN_ORDER (4 * WORK_MILLISECOND)
/* Each length that is tried is this share of the one before. */
static const double SHORTER = 0.75;
/* A value takes this share from the LP and the rest from area. By chance it grows by up to this
 * power of a piece's size, since large pieces are the hard ones to place last, and by up to this
 * share. */
static const double LP_WEIGHT = 0.7, SIZE_POWER = 0.12, NOISE = 0.05;
/* A run now is also fewer runs later, so a try takes its price for between this share and so many
 * times that. */
static const double LEAST_PRICE = 0.35, PRICE_SPAN = 4;
/* The most that a try asks for as its `choice`; the least share of the runs that it makes anew; and
 * the most by which chance moves a run's dearness when those are chosen. */
static const double MOST_CHOICE = 6, LEAST_REBUILT = 0.2, KEEPING_NOISE = 0.1;

typedef struct {
  Search *search;
  const LongRuns *terms;

  /* The try in hand. */
  Tally tally;
  double *values;
  double run_price;
  double choice; /* the sheets' worth of pieces that a length must leave to choose from */
  Depth depth;

  int group;
} Builder;

typedef struct {
  Pattern *pattern;
  int64_t amount;
  double merit;
} Offer;

static int64_t copies_for(const Builder *builder, int order, int64_t amount) {
  const Problem *problem = builder->search->problem;
  return MIN(divide_up(tally_need(&builder->tally, problem, order), amount),
             (job_ceiling(problem->job, order, 1) - builder->tally.made[order]) / amount);
}

static int64_t longest_worth_trying(const Builder *builder) {
  const Problem *problem = builder->search->problem;
  int64_t low = 1, high = 0;
  EACH_OF_GROUP (order, problem, builder->group)
    high = MAX(high, tally_need(&builder->tally, problem, *order));
  while (low < high) {
    int64_t amount = high - (high - low) / 2;
    double worth = 0;
    EACH_OF_GROUP (order, problem, builder->group)
      worth += problem->demands[*order].worth * (double)copies_for(builder, *order, amount);
    if (worth >= builder->choice * problem->cost_scale)
      low = amount;
    else
      high = amount - 1;
  }
  return high > 0 ? MAX(low, builder->search->terms.min_run) : 0;
}

static void ask_for(const Builder *builder, int64_t amount, Pricing *pricing) {
  const Problem *problem = builder->search->problem;
  for (int s = 0; s < problem->n_stocks; s++)
    if (tally_on_hand(&builder->tally, problem, s) < amount)
      pricing->to_beat[s] = INFINITY;
  int seen = 0;
  EACH_OF_GROUP (order, problem, builder->group) {
    int64_t copies = copies_for(builder, *order, amount);
    if (copies <= 0 || builder->values[*order] <= 0)
      continue;
    pricing_add_up_to(pricing, *order, builder->values[*order], copies,
                      (job_ceiling(problem->job, *order, 1) - builder->tally.made[*order]) /
                          amount);
    int place = seen++ < MOST_ITEMS ? MOST_ITEMS : search_pick(builder->search, seen);
    pricing->request.n_items = MIN(seen, MOST_ITEMS);
    if (place < MOST_ITEMS)
      pricing->items[place] = pricing->items[MOST_ITEMS];
  }
  builder->search->effort.spent += 100 * (int64_t)(problem->group_starts[builder->group + 1] -
                                                   problem->group_starts[builder->group]);
}

/* Returns whether it has a better offer. */
static bool take_offers(const Builder *builder, const GPtrArray *patterns, int64_t amount,
                        Offer *best) {
  const Problem *problem = builder->search->problem;
  double before = best->merit;
  for (guint p = 0; p < patterns->len; p++) {
    const Pattern *pattern = patterns->pdata[p];
    int64_t longest = tally_allows(&builder->tally, problem, pattern);
    double worth = 0;
    EACH_CONTENT (content, pattern)
      longest = MIN(longest, MAX(amount, tally_need(&builder->tally, problem, content->order) /
                                             content->count));
    EACH_CONTENT (content, pattern)
      worth += builder->values[content->order] *
               (double)MIN(content->count * longest,
                           tally_need(&builder->tally, problem, content->order));
    double merit = longest > 0
                       ? worth / (problem_run_cost(problem, pattern, longest) + builder->run_price)
                       : 0;
    if (merit <= best->merit)
      continue;
    g_clear_pointer(&best->pattern, pattern_unref);
    *best = (Offer){pattern_ref(pattern), longest, merit};
  }
  return best->merit > before;
}

static bool price_for(const Builder *builder, int64_t amount, Offer *best) {
  const Problem *problem = builder->search->problem;
  g_auto(Pricing) pricing =
      pricing_start(problem, builder->group, 0, builder->depth, 3, &builder->search->effort);
  ask_for(builder, amount, &pricing);

  g_autoptr(GPtrArray) patterns = patterns_new();
  if (pricing.request.n_items > 0)
    problem->generator->price(&pricing.request, patterns, NULL);
  return take_offers(builder, patterns, amount, best);
}

/* Tries ever shorter runs for as long as they are better. Returns false when none is left to make.
 */
static bool add_run(Builder *builder, int64_t *last, Runs *runs) {
  Offer best = {0};
  int64_t amount = MIN(longest_worth_trying(builder),
                       MAX(*last + *last / 4 + 1, builder->search->terms.min_run)),
          min_run = builder->search->terms.min_run;
  for (int tries = 0; amount > 0 && !(best.pattern && amount < min_run) &&
                      (price_for(builder, amount, &best) || tries == 0 || !best.pattern);
       tries++)
    amount =
        MIN(amount - 1, MAX(amount > min_run ? min_run : 0, llround(SHORTER * (double)amount)));
  if (!best.pattern)
    return false;
  *last = best.amount;
  runs_append(runs, best.pattern, best.amount, 0);
  tally_add(&builder->tally, builder->search->problem, best.pattern, best.amount, 1);
  pattern_unref(best.pattern);
  return true;
}

static double base_value(const Builder *builder, int order) {
  return LP_WEIGHT * builder->terms->guide->values[order] +
         (1 - LP_WEIGHT) * builder->search->problem->demands[order].worth;
}

/* What a run costs with its setup, over the value of what it makes. */
static double dearness(const Builder *builder, const Run *run) {
  double worth = 0;
  EACH_CONTENT (content, run->pattern)
    worth += base_value(builder, content->order) * (double)(content->count * run->amount);
  return (problem_run_cost(builder->search->problem, run->pattern, run->amount) +
          builder->terms->run_price) /
         worth;
}

static void draw_manner(Builder *builder) {
  Search *search = builder->search;
  const Problem *problem = search->problem;
  double power = SIZE_POWER * search_chance(search), noise = NOISE * search_chance(search);
  for (int i = 0; i < problem->n_orders; i++)
    builder->values[i] = base_value(builder, i) *
                         pow(problem->demands[i].worth / problem->cost_scale, power) *
                         (1 + noise * search_chance(search));
  builder->run_price =
      builder->terms->run_price * LEAST_PRICE * pow(PRICE_SPAN, search_chance(search));
  builder->choice = pow(MOST_CHOICE, search_chance(search));
  bool affordable = WORK_AN_ORDER * problem->n_orders < builder->terms->stage_work / 2;
  builder->depth = MIN(affordable ? DEPTH_FAIR : DEPTH_QUICK, problem_fair_depth(problem));
}

typedef struct {
  const Run *run;
  double rank;
} Ranked;

static int by_rank(const void *a, const void *b) {
  double first = ((const Ranked *)a)->rank, second = ((const Ranked *)b)->rank;
  return (first > second) - (first < second);
}

/* The locked runs, and `keep` of all: by chance, but rather those that make most for their cost. */
static Runs *kept_of(const Builder *builder, const Runs *runs, guint keep) {
  g_autoptr(GArray) ranked = g_array_new(FALSE, FALSE, sizeof(Ranked));
  double spread = KEEPING_NOISE * search_chance(builder->search);
  EACH_RUN (run, runs) {
    Ranked one = {run, guide_locks(builder->terms->guide, run->pattern)
                           ? 0
                           : dearness(builder, run) + spread * search_chance(builder->search)};
    g_array_append_val(ranked, one);
  }
  g_array_sort(ranked, by_rank);
  Runs *kept = runs_new();
  for (guint r = 0; r < ranked->len && (r < keep || g_array_index(ranked, Ranked, r).rank == 0);
       r++) {
    const Run *run = g_array_index(ranked, Ranked, r).run;
    runs_append(kept, run->pattern, run->amount, run->id);
  }
  return kept;
}

/* A try is seen through, since half of one is worth nothing. Returns NULL if the clock ends it, or
 * it meets a locked run. */
static Runs *try_once(Builder *builder, const Runs *from, bool afresh) {
  Search *search = builder->search;
  const Problem *problem = search->problem;
  double most = MIN(from->len, MOST_REBUILT),
         rebuilt = most * pow(LEAST_REBUILT, search_chance(search));
  double share = search_chance(search) / 2; /* that a fresh start keeps */
  g_autoptr(Runs) runs = kept_of(
      builder, from, afresh ? (guint)(from->len * share) : from->len - (guint)ceil(rebuilt));
  builder->tally = tally_of(problem, runs);
  guint kept = runs->len;
  draw_manner(builder);
  int64_t allowed = search->effort.allowed;
  search->effort.allowed = WORK_ENDLESS;
  for (builder->group = 0; builder->group < problem->job->n_groups; builder->group++)
    for (int64_t last = UNLIMITED / 2; !search_over(search) && add_run(builder, &last, runs);)
      continue;
  tally_clear(&builder->tally);
  bool sound = !search_over(search);
  search->effort.allowed = allowed;
  for (guint r = kept; r < runs->len; r++)
    sound = sound && !guide_locks(builder->terms->guide, runs_at(runs, r)->pattern);
  runs_merge(runs);
  return sound ? g_steal_pointer(&runs) : NULL;
}

/* The cost at the price of a run, with only the part of its last sheet that it uses. */
static double rough_cost(const Builder *builder, const Score *score) {
  const Search *search = builder->search;
  double price = builder->terms->run_price,
         sheet = search->problem->generator->tighten ? 0 : search->problem->cost_scale;
  return score->unmet + score->cost + (price - search->terms.setup_cost) * score->runs +
         (sheet + price) * (10 * score->short_runs - score->spare * score->spare);
}

void long_runs_rebuild(Search *search, const LongRuns *terms, Runs **runs, int64_t work) {
  const Problem *problem = search->problem;
  if (!problem->tuning->rugged || (*runs)->len <= terms->guide->locked->len + 1 ||
      !search_turn_to(search, HEURISTIC_LONG_RUNS))
    return;
  g_autofree double *values = g_new(double, problem->n_orders);
  Builder builder = {search, terms, .values = values};

  Score score = score_of(problem, &search->terms, *runs);
  /* What the last sheets of a try are likely to gain, which those that it starts from have had. */
  double least =
      rough_cost(&builder, &score) +
      MIN(problem->cost_scale + terms->run_price, 3 * terms->run_price) * search_chance(search);
  /* A plan of least material has more runs than orders, and few that are worth keeping. */
  bool afresh = 3 * (int)(*runs)->len > 2 * problem->n_orders;
  for (int64_t end = search->effort.spent + work;
       search->effort.spent < end && !search_over(search);) {
    g_autoptr(Runs) made = try_once(&builder, *runs, afresh);
    afresh = (*runs)->len <= MOST_REBUILT && search_pick(search, AFRESH_ONE_IN) == 0;
    if (!made)
      continue;
    score = score_of(problem, &search->terms, made);
    search->effort.spent += 2000 + 1000 * (int64_t)made->len;

    if (score.broken)
      continue;
    search_keep(search, made, &score);
    if (terms->frontier)
      frontier_add(terms->frontier, made, &score);
    if (rough_cost(&builder, &score) < least && score.unmet <= search_best(search)->score.unmet) {
      least = rough_cost(&builder, &score);
      runs_replace(runs, g_steal_pointer(&made));
    }
  }
}
