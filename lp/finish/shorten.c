#include "lp/finish/shorten.h"

#include <math.h>

#include "model/plant/money.h"

typedef struct {
  int run;
  int64_t amount; /* that is left of it */
  double loss;    /* for each hour of the excess that it saves */
} Choice;

/* A roll ends on a chop, and every lane has at least one. */
static int64_t sound_amount(const Job *job, const Pattern *pattern, int64_t amount) {
  EACH_CONTENT (content, pattern)
    if (amount < job_pitch(job, content->order))
      return 0;
  return pattern_last_chop(job, pattern, amount);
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
  double loss = -problem_run_cost(problem, run->pattern->stock, run->amount - amount) -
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

static Choice choose(const Problem *problem, const Terms *terms, const Tally *tally,
                     const Runs *runs) {
  const Job *job = problem->job;
  bool over = job_exceeds_hours(job, tally->total, (int)runs->len);
  double excess = over ? job_hours(job, tally->total, (int)runs->len) - job->rules.max_hours : 0;
  int64_t too_much =
      (int64_t)MIN(ceil(excess * job_hourly_amount(job) * (1 - 1e-12)), (double)UNLIMITED);
  Choice best = {-1, 0, over ? INFINITY : -1e-9 * problem->cost_scale};
  for (int r = 0; r < (int)runs->len; r++) {
    const Run *run = runs_at(runs, (guint)r);
    int64_t firm = firm_amount(problem, tally, run), rest = run->amount - too_much;
    const int64_t tries[] = {0, MAX(rest, firm), rest};
    for (size_t t = 0; t < (over ? G_N_ELEMENTS(tries) : firm == 0); t++) {
      int64_t amount = sound_amount(job, run->pattern, tries[t]);
      double saved = over ? MIN(excess, job_hours(job, run->amount - amount, amount == 0)) : 1;
      if (amount >= run->amount || saved <= 0)
        continue;
      double loss = loss_at(problem, terms, tally, run, amount) / saved;
      if (loss < best.loss)
        best = (Choice){r, amount, loss};
    }
  }
  return best;
}

void shorten_runs(const Problem *problem, const Terms *terms, Runs *runs) {
  g_auto(Tally) tally = tally_of(problem, runs);
  while (job_seeks_income(problem->job) ||
         job_exceeds_hours(problem->job, tally.total, (int)runs->len)) {
    Choice choice = choose(problem, terms, &tally, runs);
    if (choice.run < 0)
      return;
    Run *run = runs_at(runs, (guint)choice.run);
    tally_add(&tally, problem, run->pattern, run->amount, -1);
    tally_add(&tally, problem, run->pattern, choice.amount, 1);
    run->amount = choice.amount;
    if (choice.amount == 0)
      g_array_remove_index(runs, (guint)choice.run);
  }
}
