#include "reports/compare/compare_json.h"

#include "reports/plan/plan_json.h"

static json_t *run_json(const Comparison *comparison, const Difference *pair) {
  int shown = pair->at[0] < 0;
  const Job *job = comparison->plans[shown]->job;
  const Pattern *pattern = runs_at(comparison->plans[shown]->runs, (guint)pair->at[shown])->pattern;
  json_t *contents = json_array(), *sides = json_array();
  EACH_CONTENT (content, pattern)
    json_array_append_new(contents, json_pack("{ss si}", "order", job->orders[content->order].id,
                                              "count", content_places(job, pattern, *content)));
  for (int side = 0; side < 2; side++) {
    const Run *run = comparison_run(comparison, pair, side);
    const Job *own = comparison->plans[side]->job;
    json_array_append_new(sides, run ? json_pack("{si so}", "id", run->id, json_amount_key(own),
                                                 json_amount(&own->stocks[run->pattern->stock],
                                                             run->amount, own->rules.unit))
                                     : json_null());
  }
  return json_pack("{ss so so}", "stock", job->stocks[pattern->stock].id, "yields", contents,
                   "plans", sides);
}

static json_t *order_json(const Comparison *comparison, const Difference *pair) {
  json_t *sides = json_array();
  for (int side = 0; side < 2; side++) {
    const Order *order = comparison_order(comparison, pair, side);
    Unit unit = comparison->plans[side]->job->rules.unit;
    json_t *one = order ? json_sizes(order->line, order->length, order->width, unit) : json_null();
    if (order)
      json_object_update_new(
          one,
          json_pack("{so so}", order->by_weight ? "weight" : "quantity",
                    json_pieces(order, order->quantity, unit), "produced",
                    json_pieces(order, comparison->figures[side]->orders[pair->at[side]].produced,
                                unit)));
    json_array_append_new(sides, one);
  }
  return json_pack("{ss so}", "id", comparison_order_id(comparison, pair), "plans", sides);
}

json_t *compare_json(const void *answer) {
  const Comparison *comparison = answer;
  const Figures *a = comparison->figures[0], *b = comparison->figures[1];
  json_t *plans = json_array(), *runs = json_array(), *orders = json_array();
  for (int side = 0; side < 2; side++) {
    const Plan *plan = comparison->plans[side];
    json_array_append_new(plans, json_pack("{sI ss ss so}", "id", (json_int_t)plan->id, "machine",
                                           MACHINE_NAMES[plan->job->rules.machine], "unit",
                                           UNIT_NAMES[plan->job->rules.unit], "totals",
                                           plan_json_totals(plan, comparison->figures[side])));
  }
  for (guint d = 0; d < comparison->runs->len; d++)
    json_array_append_new(runs,
                          run_json(comparison, &g_array_index(comparison->runs, Difference, d)));
  for (guint d = 0; d < comparison->orders->len; d++)
    json_array_append_new(
        orders, order_json(comparison, &g_array_index(comparison->orders, Difference, d)));
  json_t *change = json_pack("{so so sI si so}", "cost", json_figure(b->cost - a->cost),
                             "material_cost", json_figure(b->material_cost - a->material_cost),
                             job_line(comparison->plans[1]->job) ? "count" : "sheets",
                             (json_int_t)(b->sheets - a->sheets), "setups", b->setups - a->setups,
                             "yield", json_figure(b->yield - a->yield));
  return json_pack("{so so si si so so}", "plans", plans, "change", change, "same_runs",
                   comparison->same_runs, "same_orders", comparison->same_orders, "runs", runs,
                   "orders", orders);
}
