#include "patterns/line/line_form.h"

#include "model/plant/lines.h"
#include "patterns/line/knives.h"
#include "patterns/line/row.h"
#include "patterns/sheet/sheet_form.h"

static int64_t count_alone(const Job *job, int order, int stock) {
  RowRule rule = row_rule(job, stock);
  Length size = job->orders[order].length;
  int64_t lot = job_lot(job, stock, order);
  int64_t places =
      MIN(rule.room / (size + rule.kerf), rule.most_bands ? rule.most_bands : MOST_PIECES_A_SHEET);
  if (job->orders[order].by_weight)
    places = MIN(places, job_ceiling(job, order, 1) / lot);
  return places * size >= rule.least ? places * lot : 0;
}

/* By weight the kerf is left out, since it differs from coil to coil. */
static double footprint(const Job *job, int order) {
  return job->by_weight ? job_least_piece_area(job, order)
                        : area_of(job->orders[order].length + job->rules.kerf, LINE_BREADTH);
}

/* By weight each strip is rounded up to a gram. */
static double room(const Job *job, int stock) {
  if (!job->by_weight)
    return area_of(row_rule(job, stock).room, LINE_BREADTH);
  Length usable = MAX(0, job_usable(job, stock, AXIS_X)), narrowest = LONGEST_SIZE;
  for (int i = 0; i < job->n_orders; i++)
    narrowest = MIN(narrowest, job->orders[i].length);
  return area_of(usable, job->stocks[stock].width + 1) +
         GRAM_AREA * (double)divide_up(usable, narrowest);
}

/* One piece of each order must stand in some row, which has only so much room, and so many places.
 */
static int fewest_runs(const Job *job, const int *orders, int n_orders, const bool *open) {
  const Rules *rules = &job->rules;
  Length needed = 0, longest = 0;
  for (int i = 0; i < n_orders; i++)
    needed += job->orders[orders[i]].length + rules->kerf;
  for (int s = 0; s < job->n_stocks; s++)
    if (open[s])
      longest = MAX(longest, row_rule(job, s).room);
  int most = MIN(rules->max_outs ? rules->max_outs : INT_MAX,
                 rules->max_orders ? rules->max_orders : INT_MAX);
  return longest > 0 ? (int)MAX(divide_up(needed, longest), divide_up(n_orders, most)) : 0;
}

static bool needs_padding(const Job *job) { return job->rules.max_trim.is_set; }

static bool is_full_enough(const Job *job, const Pattern *pattern) {
  return !needs_padding(job) || line_filled(pattern) >= job_least_lanes(job, pattern->stock);
}

/* Duplicates count as two orders in a row, and each has its own strips' weight to meet. */
static bool may_merge(const Job *job) {
  bool plain = job->rules.max_orders == 0;
  for (int i = 0; i < job->n_orders; i++)
    plain = plain && !job->orders[i].by_weight && !job->orders[i].heaviest;
  return plain;
}

const StockForm LINE_FORM = {.amounts = AMOUNTS_WHOLE,
                             .close = true,
                             .unit = 1,
                             .most_amount = MOST_PIECES,
                             .count_alone = count_alone,
                             .footprint = footprint,
                             .room = room,
                             .fewest_runs = fewest_runs,
                             .needs_padding = needs_padding,
                             .is_full_enough = is_full_enough,
                             .may_merge = may_merge,
                             .share_out = sheet_share_out,
                             .line_up = knives_line_up};
