#include "model/plant/short_runs.h"

#include <inttypes.h>

/* What even one lane, or one piece a sheet, comes to in a run of the minimum length. */
static int64_t least_in_a_run(const Job *job, int stock, int order) {
  return content_pieces(job, (Content){order, (int)job_lot(job, stock, order)},
                        job->rules.min_run.amount);
}

char *short_run_reason(const Job *job, const Run *run) {
  if (!run_is_short(job, run->amount))
    return NULL;
  Text least = job_amount_text(job, job->rules.min_run.amount);
  const Stock *stock = &job->stocks[run->pattern->stock];
  const Order *first_full = NULL;
  double soonest = G_MAXDOUBLE;
  EACH_CONTENT (content, run->pattern) {
    const Order *order = &job->orders[content->order];
    int64_t fewest = least_in_a_run(job, run->pattern->stock, content->order);
    if (fewest > job_ceiling(job, content->order, 1))
      return g_strdup_printf("order %s takes at most %s, and a run of %s would cut %s; allow it "
                             "more, or use --allow-scrap",
                             order->id, order_amount_text(order, order->max, job->rules.unit).s,
                             least.s, order_count_text(order, fewest, job->rules.unit).s);
    double full_at = (double)order->max / content->count * (double)job_pitch(job, content->order);
    if (full_at < soonest) {
      soonest = full_at;
      first_full = order;
    }
  }
  if (stock->available < job->rules.min_run.amount)
    return g_strdup_printf("there is less than %s of %s on hand", least.s, stock->id);
  if (job->rules.allow_scrap || !first_full)
    return g_strdup_printf("it has not been stretched to %s, nor replaced", least.s);
  return g_strdup_printf(
      "stretching it to %s would cut too many of order %s, and it has not been replaced", least.s,
      first_full->id);
}

Length short_run_petty(const Job *job) {
  if (!job_on_rolls(job) || job->rules.min_run.amount > 0)
    return 0;
  return job->rules.unit == UNIT_IN ? unit_length(UNIT_IN) * 12 * 300 : 100 * METRE;
}
