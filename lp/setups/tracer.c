#include "lp/setups/tracer.h"

#include <math.h>

#include "lp/setups/large_steps.h"
#include "lp/setups/prices.h"

/* The price of a run goes up to so many typical runs' material; in a good trade it is this share of
 * one. */
static const double HIGHEST_PRICE = 5, TRADE_PRICE = 0.1;
/* A sweep stays at the highest price for a while, so that even one of few passes gets there. */
static const double PLATEAU = 1.6;
/* For the next step, prices are drawn from this share of its known price, up to so many times that.
 */
static const double NEAR_BELOW = 0.15, NEAR_SPAN = 25;
/* Passes are longer than that if each part would else get less. */
#define LEAST_PASS (8 * WORK_MILLISECOND)

static const struct {
  int passes;
  int milliseconds; /* that a part needs, for the square of its runs */
  double reach; /* how many times its work a plan made anew may count on: one good try is worth all
                   the rest */
} RANGES[N_RANGES] = {
    [RANGE_WHOLE] = {80, 20, 0.5}, [RANGE_NEXT] = {24, 4, 2.5}, [RANGE_TRADE] = {4, 1, 1.5}};

/* What belongs to one part. */
typedef struct {
  Frontier *frontier;
  GPtrArray *found, *caches; /* for each worker */
  Score stand;
  int64_t first_runs;      /* that were free to go */
  int64_t spent[N_RANGES]; /* on one thread */
} Track;

struct Tracer {
  Team *team;
  Track *tracks;
  GMutex *lock; /* of the frontiers and all below */
  int64_t spent[N_RANGES];
  int finds;
  double trade_price;
};

typedef struct {
  Tracer *tracer;
  Range range;
  int64_t work; /* that the range gets in all */
} Tracing;

Tracer *tracer_new(Team *team, Terms terms) {
  Tracer *tracer = g_new(Tracer, 1);
  *tracer = (Tracer){team, g_new0(Track, team->parts->len + 1), .lock = g_new(GMutex, 1)};
  g_mutex_init(tracer->lock);
  terms.max_setups = 0;
  double material = 0, runs = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team_part(team, p);
    Track *track = &tracer->tracks[p];
    part->terms = terms;
    part->best.score = score_of(part->problem, &terms, part->best.runs);
    track->frontier = frontier_new();
    track->found = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    track->caches = g_ptr_array_new_with_free_func((GDestroyNotify)pattern_cache_free);
    track->first_runs = part->best.runs->len - MIN(part->best.runs->len, part->guide->locked->len);
    tracer_stand_at(tracer, p, part->best.runs);
    material += part->best.score.material;
    runs += part->best.score.runs;
  }
  tracer->trade_price = terms.setup_cost > 0 ? 0 : TRADE_PRICE * material / MAX(runs, 1);
  return tracer;
}

void tracer_free(Tracer *tracer) {
  for (guint p = 0; p < tracer->team->parts->len; p++) {
    g_array_unref(tracer->tracks[p].frontier);
    g_ptr_array_unref(tracer->tracks[p].found);
    g_ptr_array_unref(tracer->tracks[p].caches);
  }
  g_mutex_clear(tracer->lock);
  g_free(tracer->lock);
  g_free(tracer->tracks);
  g_free(tracer);
}

static Score offer(Tracer *tracer, guint index, const Runs *runs) {
  const Part *part = team_part(tracer->team, index);
  Score score = score_of(part->problem, &part->terms, runs);
  frontier_add(tracer->tracks[index].frontier, runs, &score);
  return score;
}

void tracer_offer(Tracer *tracer, guint part, const Runs *runs) { offer(tracer, part, runs); }

void tracer_stand_at(Tracer *tracer, guint part, const Runs *runs) {
  Track *track = &tracer->tracks[part];
  Score score = offer(tracer, part, runs);
  if (score.runs != track->stand.runs || score.short_runs != track->stand.short_runs)
    track->spent[RANGE_NEXT] = tracer->spent[RANGE_NEXT] = 0;
  track->stand = score;
}

/* The least that the plans below the stand cost for each run that they save. */
static double price_of_next(const Track *track, const Part *part) {
  double least = price_of_typical_run(part->problem, &track->stand);
  for (int runs = 0; runs < track->stand.runs; runs++) {
    const FrontierPoint *point = frontier_at(track->frontier, (guint)runs);
    if (point->runs && point->score.unmet <= track->stand.unmet &&
        point->score.short_runs <= track->stand.short_runs)
      least = MIN(least, part->terms.setup_cost +
                             (point->score.cost - track->stand.cost) / (track->stand.runs - runs));
  }
  return least;
}

static double draw_price(Search *search, const Tracing *tracing, const Track *track,
                         const Part *part) {
  double low = price_to_start_from(part->problem, &part->best.score),
         high = HIGHEST_PRICE * price_of_typical_run(part->problem, &part->best.score);
  if (tracing->range == RANGE_WHOLE) { /* it rises and sinks, twice */
    double level =
        1 -
        fabs(1 - fmod(4 * (double)tracing->tracer->spent[RANGE_WHOLE] / (double)tracing->work, 2));
    return low * pow(high / low, MIN(1, PLATEAU * level * level));
  }
  if (tracing->range == RANGE_TRADE)
    return MAX(low, part->terms.setup_cost + tracing->tracer->trade_price);
  return MAX(low, NEAR_BELOW * price_of_next(track, part)) * pow(NEAR_SPAN, search_chance(search));
}

static void trace_part(Search *search, Part *part, const Pass *pass) {
  const Tracing *tracing = pass->data;
  guint index = 0;
  g_ptr_array_find(tracing->tracer->team->parts, part, &index);
  const Track *track = &tracing->tracer->tracks[index];
  search->effort.allowed = (int64_t)((double)pass->work * part->share) + 1;
  Annealing annealing = {part->guide, track->caches->pdata[search->worker],
                         draw_price(search, tracing, track, part),
                         track->found->pdata[search->worker], .heuristic = HEURISTIC_RECREATE};
  /* A plan that saves many runs is worked on at low prices too, for it to shed material. */
  double price = annealing.run_price;
  if (tracing->range == RANGE_NEXT && search_pick(search, 2) == 0)
    price = MAX(price, (1 + NEAR_BELOW) * price_of_next(track, part));
  guint most = tracing->range == RANGE_NEXT ? (guint)track->stand.runs : track->frontier->len;
  g_autoptr(Runs) runs =
      runs_copy(frontier_best(track->frontier, price - part->terms.setup_cost, most)->runs);
  large_steps_take(
      search, &annealing,
      (int64_t)((double)tracing->work * part->share * RANGES[tracing->range].reach) + 1, &runs);
  anneal(search, &annealing, &runs);
}

static int64_t need_of(const Track *track, Range range) {
  return track->first_runs * track->first_runs * RANGES[range].milliseconds * WORK_MILLISECOND;
}

static bool is_open(const Tracer *tracer, Range range, int only, guint part) {
  const Track *track = &tracer->tracks[part];
  return (only == ALL_PARTS || only == (int)part) && track->spent[range] < need_of(track, range) &&
         !heuristic_is_in(tracer->team->control->without, HEURISTIC_RECREATE);
}

bool tracer_is_done(const Tracer *tracer, Range range, int64_t work) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(tracer->lock);
  bool open = false;
  for (guint p = 0; p < tracer->team->parts->len; p++)
    open = open || is_open(tracer, range, ALL_PARTS, p);
  return !open || tracer->spent[range] >= work;
}

/* Opens the parts that need more, and shares out the threads' time among them by their runs.
 * Returns the work that all that they need comes to; and in `least`, the least that a pass should
 * have. */
static int64_t open_parts(Tracer *tracer, Range range, int only, int64_t *least) {
  const Team *team = tracer->team;
  int64_t runs = 0, open = 0, work = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    team_part(team, p)->done = !is_open(tracer, range, only, p);
    open += !team_part(team, p)->done;
    runs += team_part(team, p)->done ? 0 : tracer->tracks[p].first_runs;
  }
  *least = LEAST_PASS * MAX(1, open / team->threads);
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team_part(team, p);
    Track *track = &tracer->tracks[p];
    part->spent = 0;
    if (part->done)
      continue;
    part->share = open <= team->threads
                      ? 1
                      : MIN(1, team->threads * (double)track->first_runs / (double)runs);
    work = MAX(work, (int64_t)((double)need_of(track, range) / part->share));
    *least = MAX(*least, (int64_t)(part->problem->tuning->least_pass *
                                   (double)(track->first_runs * WORK_MILLISECOND) / part->share));
    while (track->found->len < MAX(1, team->threads / open)) {
      g_ptr_array_add(track->found, frontier_new());
      g_ptr_array_add(track->caches, pattern_cache_new());
    }
  }
  return work;
}

static void gather(Tracer *tracer, Range range, int only) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(tracer->lock);
  int64_t sum = 0, most = 0;
  for (guint p = 0; p < tracer->team->parts->len; p++) {
    Track *track = &tracer->tracks[p];
    int64_t spent = team_part(tracer->team, p)->spent;
    for (guint worker = 0; spent > 0 && worker < track->found->len; worker++)
      tracer->finds += frontier_merge(track->frontier, track->found->pdata[worker]);
    track->spent[range] += spent;
    sum += spent;
    most = MAX(most, spent);
  }
  tracer->spent[range] += only == ALL_PARTS ? MAX(most, sum / tracer->team->threads) + 1 : 0;
}

bool tracer_pass(Tracer *tracer, Range range, int part, Allowance allowance) {
  int64_t least = 0;
  Tracing tracing = {tracer, range, open_parts(tracer, range, part, &least)};
  int64_t left =
      allowance.work - (part == ALL_PARTS ? tracer->spent : tracer->tracks[part].spent)[range];
  if (tracing.work == 0 || left <= 0 || team_is_past(tracer->team, allowance.deadline))
    return false;
  tracing.work = MIN(allowance.work, MAX(tracing.work, tracer->spent[range] + 1));
  int64_t work = MAX(tracing.work / RANGES[range].passes, MIN(tracing.work / 2, least));
  team_run(tracer->team,
           &(Pass){trace_part, MIN(work, left) + 1, allowance.deadline, .data = &tracing});
  gather(tracer, range, part);
  return true;
}

Frontier *tracer_frontier(const Tracer *tracer, guint part) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(tracer->lock);
  Frontier *frontier = frontier_new();
  frontier_merge(frontier, tracer->tracks[part].frontier);
  return frontier;
}

int tracer_finds(const Tracer *tracer) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(tracer->lock);
  return tracer->finds;
}

double tracer_trade_price(const Tracer *tracer) { return tracer->trade_price; }
