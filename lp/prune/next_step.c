/* The scout's frontiers say what a step need cost, and in which part. Their plans may differ from
 * the present one all over, so small steps are tried there too: each run dropped as it is, and a
 * few replaced by fewer. */
#include "lp/prune/next_step.h"

#include <math.h>

#include "lp/prune/refit.h"
#include "lp/prune/scout.h"
#include "lp/setups/anneal.h"
#include "lp/setups/prices.h"

/* Steps are near equals within this share of their part's material. */
static const double NEARLY = 2e-4;
/* Shares of a typical run's material: what a run counts as at least, and how much dearer a small
 * step may make the plan, beside two units of stock. */
static const double RUN_PRICE = 0.02, SLACK = 0.3;
#define WORK_FOR_DROPS (30 * WORK_MILLISECOND)
#define WORK_FOR_REPLACING (40 * WORK_MILLISECOND)
/* A hasty engine searches for this part of the usual work. */
enum { HASTE = 6, SHORTEST_REPLACED = 6, MOST_REPLACINGS = 400 };

typedef struct {
  int part;
  Runs *runs;   /* owned; the part's */
  double extra; /* over the present cost */
  bool revives; /* a pattern that the planner has taken out */
} Candidate;

typedef struct {
  Pruning *pruning;
  const Scout *scout;
  int group;
  GArray *candidates;
  /* The part in hand. */
  int part;
  const Problem *problem;
  const Runs *present;
  Terms terms;
  Score score;
  Runs *dropped;
} Stepper;

static void candidate_clear(void *candidate) { g_array_unref(((Candidate *)candidate)->runs); }

static void stepper_clear(Stepper *stepper) {
  g_array_unref(stepper->candidates);
  g_clear_pointer(&stepper->dropped, g_array_unref);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Stepper, stepper_clear)

static void turn_to(Stepper *stepper, int part) {
  stepper->part = part;
  stepper->problem = scout_part(stepper->scout, part)->problem;
  stepper->present = stepper->scout->present->pdata[part];
  stepper->terms = terms_of_job(stepper->problem->job);
  stepper->score = score_of(stepper->problem, &stepper->terms, stepper->present);
  runs_replace(&stepper->dropped,
               part_runs_of(scout_part(stepper->scout, part), stepper->scout->job,
                            state_now(stepper->pruning)->dropped));
}

static bool is_in_group(const Stepper *stepper, const Run *run) {
  int order = scout_part(stepper->scout, stepper->part)->orders[run->pattern->contents[0].order];
  return stepper->group == ALL_GROUPS || stepper->scout->job->orders[order].group == stepper->group;
}

static bool gains(const Score *score, const Score *now) {
  return !score->broken && score->unmet == 0 && score->breaches <= now->breaches &&
         (score->short_runs < now->short_runs ||
          (score->short_runs == now->short_runs && score->runs < now->runs));
}

static void consider(Stepper *stepper, const Runs *runs, Score score) {
  if (!gains(&score, &stepper->score) ||
      !runs_include(runs, scout_part(stepper->scout, stepper->part)->guide->locked))
    return;
  Candidate candidate = {stepper->part, g_array_ref((Runs *)runs), score.cost - stepper->score.cost,
                         false};
  EACH_RUN (dropped, stepper->dropped)
    EACH_RUN (run, runs)
      candidate.revives = candidate.revives || pattern_gives_alike(run->pattern, dropped->pattern);
  g_array_append_val(stepper->candidates, candidate);
}

/* Where the part has other groups too, they keep their runs. */
static void consider_point(Stepper *stepper, const FrontierPoint *point) {
  if (stepper->group == ALL_GROUPS || stepper->problem->job->n_groups == 1) {
    consider(stepper, point->runs, point->score);
    return;
  }
  g_autoptr(Runs) runs = runs_new();
  EACH_RUN (run, point->runs)
    if (is_in_group(stepper, run))
      runs_append(runs, run->pattern, run->amount, 0);
  EACH_RUN (run, stepper->present)
    if (!is_in_group(stepper, run))
      runs_append(runs, run->pattern, run->amount, 0);
  consider(stepper, runs, score_of(stepper->problem, &stepper->terms, runs));
}

/* The part of the shortest run in the group that is not locked; or -1. */
static int part_of_shortest(const Pruning *pruning, int group) {
  const Plan *plan = pruning_plan(pruning);
  const Run *shortest = NULL;
  EACH_RUN (run, plan->runs)
    if ((group == ALL_GROUPS || pattern_group(plan->job, run->pattern) == group) &&
        (!shortest || run->amount < shortest->amount) && !pruning_is_locked(pruning, run->id))
      shortest = run;
  return shortest ? scout_part_of(pruning->scout, shortest->pattern) : -1;
}

/* With the steps that the frontiers have. */
static Stepper stepper_start(Pruning *pruning, int group) {
  Stepper stepper = {pruning, scout_of(pruning), group,
                     .candidates = g_array_new(FALSE, FALSE, sizeof(Candidate))};
  g_array_set_clear_func(stepper.candidates, candidate_clear);
  int only = part_of_shortest(pruning, group);
  for (guint p = 0; p < stepper.scout->team.parts->len; p++) {
    if (group != ALL_GROUPS && (int)p != only)
      continue;
    turn_to(&stepper, (int)p);
    g_autoptr(Frontier) frontier = tracer_frontier(stepper.scout->tracer, p);
    for (guint n = 0; n < frontier->len; n++)
      if (frontier_at(frontier, n)->runs)
        consider_point(&stepper, frontier_at(frontier, n));
  }
  return stepper;
}

static void try_drops(Stepper *stepper, Runs *blocked) {
  Pruning *pruning = stepper->pruning;
  const State *state = state_now(pruning);
  g_autoptr(Runs) sorted = runs_by_length(stepper->present);
  int64_t left = WORK_FOR_DROPS;
  EACH_RUN (own, sorted) {
    if (left <= 0 || !is_in_group(stepper, own) || pruning_is_locked(pruning, own->id) ||
        pruning_sole_order(pruning, own->id) >= 0)
      continue;
    const Run *run = runs_find(state->plan->runs, own->id);
    g_auto(Search) search = state_search(pruning, state->problem, left);
    g_autoptr(Runs) in_play = state_in_play(state, run->id);
    g_autoptr(Runs) all =
        refit(&search, &(Refit){in_play, state->locked, run->pattern, true, false});
    left -= search.effort.spent;
    g_autoptr(Runs) runs =
        part_runs_of(scout_part(stepper->scout, stepper->part), stepper->scout->job, all);
    Score score = score_of(stepper->problem, &stepper->terms, runs);
    consider(stepper, runs, score);
    if (score.unmet > 0)
      runs_append(blocked, run->pattern, run->amount, run->id);
  }
}

static void try_replacements(Stepper *stepper) {
  const Problem *problem = stepper->problem;
  const Guide *guide = scout_part(stepper->scout, stepper->part)->guide;
  g_auto(Search) search = scout_search(stepper->scout, stepper->part, WORK_FOR_REPLACING);
  g_autoptr(PatternCache) cache = pattern_cache_new();
  g_autoptr(Runs) sorted = runs_by_length(stepper->present);
  g_autoptr(GArray) firsts = g_array_new(FALSE, FALSE, sizeof(int));
  for (int r = 0; r < (int)sorted->len; r++)
    if (is_in_group(stepper, runs_at(sorted, (guint)r)) &&
        !guide_locks(guide, runs_at(sorted, (guint)r)->pattern))
      g_array_append_val(firsts, r);
  double typical = price_of_typical_run(problem, &stepper->score);
  Annealing annealing = {guide, cache,
                         .run_price = MAX(search.terms.setup_cost, RUN_PRICE * typical)};
  for (int tries = 0; tries < MOST_REPLACINGS && firsts->len > 0 && !search_over(&search);
       tries++) {
    int first = g_array_index(
        firsts, int,
        search_pick(&search, (int)MIN(firsts->len, SHORTEST_REPLACED + (guint)tries / 8)));
    int count = 2 + search_pick(&search, tries < problem->tuning->quick_replacements ? 2 : 4);
    bool is_short = run_is_short(problem->job, runs_at(sorted, (guint)first)->amount);
    g_autoptr(Runs) runs = anneal_step(&search, &annealing, sorted, first, count, count - !is_short,
                                       SLACK * typical + 2 * problem->cost_scale);
    if (runs)
      consider(stepper, runs, score_of(problem, &search.terms, runs));
  }
}

/* The run that names a step: its longest of a new pattern, else the shortest of the present ones
 * that go, else the shortest that changes. It is in the whole job's numbering, and `*adds` tells
 * whether it is in the plan afterwards. */
static Run name_of(const Plan *now, const Plan *after, bool *adds) {
  Run name = {0};
  EACH_RUN (run, after->runs)
    if (!runs_find(now->runs, run->id) && run->amount > name.amount)
      name = *run;
  *adds = name.id > 0;
  g_autoptr(Runs) sorted = runs_by_length(now->runs);
  EACH_RUN (run, sorted)
    if (name.id == 0 && !runs_find(after->runs, run->id))
      name = *run;
  EACH_RUN (run, sorted)
    if (name.id == 0 && runs_find(after->runs, run->id)->amount != run->amount) {
      name = *run;
      *adds = true;
    }
  return name;
}

static bool has_new_pattern(const Stepper *stepper, const Candidate *candidate) {
  g_autoptr(GHashTable) old = g_hash_table_new(pattern_hash, pattern_alike);
  EACH_RUN (run, (const Runs *)stepper->scout->present->pdata[candidate->part])
    g_hash_table_add(old, run->pattern);
  EACH_RUN (run, candidate->runs)
    if (!g_hash_table_contains(old, run->pattern))
      return true;
  return false;
}

static int by_extra(const void *a, const void *b) {
  const Candidate *p = a, *q = b;
  return p->revives != q->revives ? p->revives - q->revives
                                  : (p->extra > q->extra) - (p->extra < q->extra);
}

static double margin_in(const Stepper *stepper, int part) {
  const Problem *problem = scout_part(stepper->scout, part)->problem;
  return NEARLY * score_of(problem, &(Terms){0}, stepper->scout->present->pdata[part]).material;
}

/* Of the cheapest and its near equals, the one that changes fewest runs; or NULL. */
static const Candidate *choose(Stepper *stepper, bool with_new_pattern) {
  g_array_sort(stepper->candidates, by_extra);
  const Candidate *best = NULL;
  double most = INFINITY;
  for (guint c = 0, fewest = G_MAXUINT; c < stepper->candidates->len; c++) {
    const Candidate *candidate = &g_array_index(stepper->candidates, Candidate, c);
    if (best && (candidate->extra > most || candidate->revives > best->revives))
      break;
    if (with_new_pattern && !has_new_pattern(stepper, candidate))
      continue;
    most = best ? most : candidate->extra + margin_in(stepper, candidate->part);
    guint changes =
        (guint)runs_changed(candidate->runs, stepper->scout->present->pdata[candidate->part]);
    best = changes < fewest ? candidate : best;
    fewest = MIN(fewest, changes);
  }
  return best;
}

static void advise(Stepper *stepper, const Candidate *candidate, Advice *advice) {
  const Plan *now = pruning_plan(stepper->pruning);
  g_autoptr(Runs) runs = scout_join(stepper->pruning, candidate->part, candidate->runs);
  Plan *after = state_plan(stepper->pruning, now->job, runs);
  bool adds = false;
  int id = name_of(now, after, &adds).id;
  *(adds ? &advice->add : &advice->drop) = (Move){id, after, true};
}

int next_step_find(Pruning *pruning, Advice *advice, Runs *blocked) {
  Scout *scout = scout_of(pruning);
  int part = part_of_shortest(pruning, advice->group);
  if (part < 0)
    return -1;
  scout_trace(scout, RANGE_NEXT, advice->group == ALL_GROUPS ? ALL_PARTS : part,
              scout_work(scout, RANGE_NEXT) * (1 + state_now(pruning)->read) /
                  (pruning->hasty ? HASTE : 1),
              NULL);
  g_auto(Stepper) stepper = stepper_start(pruning, advice->group);
  const Candidate *best = choose(&stepper, false);
  turn_to(&stepper, best ? best->part : part);
  try_drops(&stepper, blocked);
  try_replacements(&stepper);
  best = choose(&stepper, false);
  if (!best)
    return stepper.part;
  advice->extra = best->extra;
  part = best->part;
  advise(&stepper, best, advice);
  best = advice->drop.pattern ? choose(&stepper, true) : NULL;
  if (best)
    advise(&stepper, best, advice);
  return part;
}

bool next_step_has_changed(Pruning *pruning, const Advice *advice) {
  g_auto(Stepper) stepper = stepper_start(pruning, advice->group);
  for (guint c = 0; c < stepper.candidates->len; c++) {
    const Candidate *candidate = &g_array_index(stepper.candidates, Candidate, c);
    if (!candidate->revives && candidate->extra < advice->extra &&
        candidate->extra + margin_in(&stepper, candidate->part) < advice->extra)
      return true;
  }
  return false;
}
