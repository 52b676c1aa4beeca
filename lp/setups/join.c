#include "lp/setups/join.h"

#include "lp/problem/numerics.h"
#include "model/plant/coils.h"

/* The pattern of so many sheets of each run, or NULL. */
static Pattern *join_sheets(Search *search, const Run *first, const Run *second, int64_t amount) {
  const Problem *problem = search->problem;
  g_autoptr(Pattern) joined = pattern_ref(first->pattern);
  for (int64_t n = first->amount / amount, sheet = 1; joined && sheet < n + second->amount / amount;
       sheet++) {
    g_autoptr(Pattern) before = joined;
    joined = problem->generator->join(problem->job, before,
                                      sheet < n ? first->pattern : second->pattern);
    search->effort.spent += 3000 * (int64_t)before->n_pieces;
  }
  return g_steal_pointer(&joined);
}

static bool try_pair(Search *search, Run *first, const Run *second, Length longest) {
  const Problem *problem = search->problem;
  int64_t amount = greatest_divisor(first->amount, second->amount);
  Length gap = problem->job->rules.kerf - 2 * problem->job->rules.trim;
  double sheets = (double)(first->amount + second->amount) / (double)amount;
  double length = ((double)first->amount * (double)first->pattern->length +
                   (double)second->amount * (double)second->pattern->length) /
                      (double)amount +
                  (sheets - 1) * (double)gap;
  if (length > (double)longest ||
      amount < MIN(search->terms.min_run, MAX(first->amount, second->amount)))
    return false;
  double apart = problem_run_cost(problem, first->pattern, first->amount) +
                 problem_run_cost(problem, second->pattern, second->amount);
  Pattern sketch = {.stock = first->pattern->stock, .length = (Length)length};
  if (problem_run_cost(problem, &sketch, amount) >
      (apart + search->terms.setup_cost) * (1 + SUMMING_ERROR))
    return false;
  Pattern *joined = join_sheets(search, first, second, amount);
  if (!joined)
    return false;
  pattern_unref(first->pattern);
  *first = (Run){joined, amount, .id = 0};
  return true;
}

void join_runs(Search *search, Runs *runs) {
  const Job *job = search->problem->job;
  if (!search->problem->generator->join || !search_uses(search, HEURISTIC_JOIN))
    return;
  for (guint a = 0; a < runs->len; a++) {
    Run *first = runs_at(runs, a);
    Length longest = first->pattern->length ? coils_horizon(job, first->pattern->stock) : 0;
    for (guint b = runs->len; longest > 0 && --b > a;) {
      const Run *second = runs_at(runs, b);
      if (second->pattern->stock == first->pattern->stock &&
          pattern_group(job, second->pattern) == pattern_group(job, first->pattern) &&
          try_pair(search, first, second, longest))
        g_array_remove_index(runs, b);
    }
    search->effort.spent += 30 * (int64_t)runs->len;
  }
}
