#include "model/plant/job_doubts.h"

#include "model/plant/money.h"

static void check_amounts(const Job *job, Messages *faults) {
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    if (job_on_rolls(job) && order_outruns_any_roll(order))
      messages_add(faults, "order %s takes over 10,000 km of board; check its quantity and length",
                   order->id);
    for (int s = 0; s < job->n_stocks && !job_on_rolls(job) && order->max > MOST_PIECES_A_SHEET;
         s++)
      if (job_fits(job, i, s) &&
          job_stock_area(job, s, 1) > MOST_PIECES_A_SHEET * order_area(order)) {
        messages_add(
            faults,
            "order %s: over %d of these would go on one sheet of %s; check that the orders "
            "and the stock are in the same unit",
            order->id, MOST_PIECES_A_SHEET, job->stocks[s].id);
        break;
      }
  }
}

/* By area; across a roll, by the square of the width. */
static void doubt_units(const Job *job, Messages *notes) {
  double largest = 0, most_room = 0;
  bool rolls = job_on_rolls(job), any_fits = false;
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    largest = MAX(largest, area_of(rolls ? order->width : order->length, order->width));
    any_fits = any_fits || job_fits_any(job, i);
  }
  for (const Stock *stock = job->stocks; stock < job->stocks + job->n_stocks; stock++)
    most_room = MAX(most_room, area_of(rolls ? stock->width : stock->length, stock->width));
  if (job->n_orders > 0 && (1000 * largest < most_room || (!any_fits && largest > 10 * most_room)))
    messages_add(notes,
                 "every piece is %s the stock; are both in the same unit? Sizes with no unit of "
                 "their own are read in %s (--unit)",
                 largest < most_room ? "under 1/1000 of" : "too large for",
                 UNIT_NAMES[job->rules.unit]);
}

static bool has_charged_price(const Job *job) {
  for (const Order *order = job->orders; order < job->orders + job->n_orders; order++)
    if (order->price != UNSTATED && order->min < order_target(order))
      return true;
  return false;
}

static void doubt_rules(const Job *job, Messages *notes) {
  const Rules *rules = &job->rules;
  for (const Option *option = OPTIONS; option->name; option++)
    if (rules_given(rules, option->name) && !(option->machines >> rules->machine & 1))
      messages_add(notes, "--%s has no effect on a %s job", option->name,
                   MACHINE_NAMES[rules->machine]);
  if (job->upgrades && !job->rides)
    messages_add(notes, "--upgrades has no effect: %s",
                 job_on_rolls(job) ? "no pair of its grades is among the orders and the stock"
                                   : "it is for a corrugator");
  if (job_on_rolls(job) && !rules_given(rules, "trim"))
    messages_add(notes, "no edge trim is set, so lanes run to the very edge of the roll; give "
                        "--trim with what each edge loses");
  if (job->stocks[0].cost == UNSTATED &&
      (job_run_cost(job) + rules->width_change_cost > 0 || has_charged_price(job)))
    messages_add(
        notes, "the stock has no cost, so %s weighed against 1 for %s; add a \"cost\" column",
        job_run_cost(job) + rules->width_change_cost > 0 ? "the setup cost is" : "prices are",
        unit_priced_area_name(rules->unit));
}

void job_find_doubts(const Job *job, Messages *faults, Messages *notes) {
  money_find_faults(job, faults);
  check_amounts(job, faults);
  doubt_units(job, notes);
  doubt_rules(job, notes);
}
