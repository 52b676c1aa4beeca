#include "lp/finish/shorten.h"

#include <math.h>

#include "model/plant/money.h"

typedef struct {
  int run;
  int64_t amount; /* that is left of it */
  double loss;    /* for each 1 of the excess that it saves */
} Choice;

/* A roll ends on a chop, and every lane has at least one. */
static int64_t sound_amount(const Job *job, const Pattern *pattern, int64_t amount) {
  return amount < pattern_step(job, pattern) ? 0 : pattern_last_chop(job, pattern, amount);
}

/* The least of the run that keeps its orders at their minimums. */
static int64_t firm_amount(const Problem *problem, const Tally *tally, const Run *run) {
  int64_t firm = 0;
  EACH_CONTENT (content, run->pattern) {
    int64_t elsewhere =
        tally->made[content->order] - content_pieces(problem->job, *content, run->amount);
    int64_t need = MAX(0, problem->demands[content->order].min - elsewhere);
    firm = MAX(firm, divide_up(need, content->count) * job_pitch(problem->job, content->order));
  }
  return MIN(firm, run->amount);
}

static double loss_at(const Problem *problem, const Terms *terms, const Tally *tally,
                      const Run *run, int64_t amount) {
  double loss = -problem_run_cost(problem, run->pattern, run->amount - amount) -
                (amount == 0) * terms->setup_cost;
  EACH_CONTENT (content, run->pattern) {
    const Demand *demand = &problem->demands[content->order];
    int64_t made = tally->made[content->order];
    int64_t fewer = content_pieces(problem->job, *content, run->amount) -
                    content_pieces(problem->job, *content, amount);
    loss += demand_lack(demand, made - fewer) - demand_lack(demand, made);
  }
  return loss;
}

/* The best way to shorten the run, so as to use less of a resource that is overdrawn. */
static void weigh_saving(const Problem *problem, const Terms *terms, const Tally *tally,
                         const Runs *runs, int r, int overdrawn, Choice *best) {
  const Run *run = runs_at(runs, (guint)r);
  const Resource *resource = &problem->resources.all[overdrawn];
  double excess = resource_excess(resource, tally->used[overdrawn], (int)runs->len), rate = 0;
  EACH_USE (use, &problem->resources, run->pattern->stock)
    rate = use->resource == overdrawn ? use_rate(use, run->pattern) : rate;
  int64_t rest = run->amount - (int64_t)MIN(ceil(excess / rate), (double)run->amount);
  const int64_t tries[] = {0, MAX(rest, firm_amount(problem, tally, run)), rest};
  for (size_t t = 0; t < G_N_ELEMENTS(tries); t++) {
    int64_t amount = sound_amount(problem->job, run->pattern, tries[t]);
    double saved =
        MIN(excess, rate * (double)(run->amount - amount) + (amount == 0) * resource->per_setup);
    double loss = saved > 0 ? loss_at(problem, terms, tally, run, amount) / saved : INFINITY;
    if (loss < best->loss)
      *best = (Choice){r, amount, loss};
  }
}

static Choice choose(const Problem *problem, const Terms *terms, const Tally *tally,
                     const Runs *runs) {
  int overdrawn = tally_overdrawn(tally, problem, (int)runs->len);
  Choice best = {-1, 0, overdrawn >= 0 ? INFINITY : -EPSILON * problem->cost_scale};
  for (int r = 0; r < (int)runs->len; r++) {
    const Run *run = runs_at(runs, (guint)r);
    if (overdrawn >= 0)
      weigh_saving(problem, terms, tally, runs, r, overdrawn, &best);
    else if (job_seeks_income(problem->job) && firm_amount(problem, tally, run) == 0 &&
             loss_at(problem, terms, tally, run, 0) < best.loss)
      best = (Choice){r, 0, loss_at(problem, terms, tally, run, 0)};
  }
  return best;
}

bool shorten_may_help(const Problem *problem, const Runs *runs) {
  g_auto(Tally) tally = tally_of(problem, runs);
  return job_seeks_income(problem->job) || tally_overdrawn(&tally, problem, (int)runs->len) >= 0;
}

void shorten_runs(const Problem *problem, const Terms *terms, Runs *runs) {
  g_auto(Tally) tally = tally_of(problem, runs);
  for (Choice choice; (choice = choose(problem, terms, &tally, runs)).run >= 0;) {
    Run *run = runs_at(runs, (guint)choice.run);
    g_assert(choice.amount < run->amount || choice.amount == 0);
    tally_add(&tally, problem, run->pattern, run->amount, -1);
    tally_add(&tally, problem, run->pattern, choice.amount, 1);
    run->amount = choice.amount;
    if (choice.amount == 0)
      g_array_remove_index(runs, (guint)choice.run);
  }
}
