#include "lp/finish/trade.h"

#include "lp/setups/tracer.h"
#include "model/plant/money.h"

/* A good trade saves this share of the setups at least, for at most this share more material. */
static const double LEAST_SAVED = 0.05, MOST_SPENT = 0.025;

bool trade_is_open(const Job *job) {
  return job_run_cost(job) == 0 && job->rules.max_setups == 0 && !job_seeks_income(job);
}

static double material_of(const Job *job, const Runs *runs) {
  double cost = 0;
  EACH_RUN (run, runs)
    cost +=
        job_stock_cost(job, run->pattern->stock, run->amount) * pattern_share(job, run->pattern);
  return cost;
}

Trade trade_find(Team *team, Terms terms, Allowance allowance) {
  g_autoptr(GPtrArray) before = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
  int64_t work = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    g_ptr_array_add(before, g_array_ref(team_part(team, p)->best.runs));
    work += WORK_MILLISECOND * team_part(team, p)->problem->tuning->trade_work *
            team_part(team, p)->best.runs->len;
  }
  bool cut_short = team->cut_short; /* the plan's own search is over */
  g_autoptr(Tracer) tracer = tracer_new(team, terms);
  allowance.work = MIN(allowance.work, work);
  while (tracer_pass(tracer, RANGE_TRADE, ALL_PARTS, allowance))
    continue;
  team->cut_short = cut_short;
  double material = 0, traded = 0;
  int setups = 0, fewer = 0;
  for (guint p = 0; p < team->parts->len; p++) {
    Part *part = team_part(team, p);
    /* It may have bought material with setups, or with runs of a few metres. */
    if (!part->problem->tuning->rugged || part->best.runs->len > ((Runs *)before->pdata[p])->len)
      runs_replace(&part->best.runs, g_array_ref(before->pdata[p]));
    part->best.score = score_of(part->problem, &terms, part->best.runs);
    g_autoptr(Frontier) frontier = tracer_frontier(tracer, p);
    const FrontierPoint *point =
        frontier_best(frontier, tracer_trade_price(tracer), part->best.runs->len);
    const Runs *best = point ? point->runs : part->best.runs;
    material += material_of(part->problem->job, part->best.runs);
    traded += material_of(part->problem->job, best);
    setups += (int)part->best.runs->len;
    fewer += (int)best->len;
  }
  bool good = material > 0 && setups - fewer >= LEAST_SAVED * setups &&
              traded <= material * (1 + MOST_SPENT);
  return good ? (Trade){fewer, traded / material - 1} : (Trade){0};
}
