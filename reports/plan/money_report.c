#include "reports/plan/money_report.h"

#include <string.h>

#include "model/plant/money.h"
#include "reports/job_json.h"

bool money_has_account(const Job *job) {
  return job_seeks_income(job) || job_has_running_costs(job);
}

Text money_weight_text(const Job *job, double kilograms) {
  return job_line(job) ? area_text(BASIS_WEIGHT, 1000 * kilograms * GRAM_AREA, job->rules.unit)
                       : weight_text(kilograms);
}

static bool is_timed(const Job *job) { return job->rules.speed > 0 || job->rules.setup_time > 0; }

void money_add_measures(PageTable *facts, const Job *job, const Figures *figures) {
  if (figures->weight > 0)
    page_fact(facts, "Weight", "%s drawn, of which %s is product",
              money_weight_text(job, figures->weight).s,
              money_weight_text(job, figures->useful_weight).s);
  if (is_timed(job))
    page_fact(facts, "Hours", "%s%s, of which %s for setups", money_text(figures->hours).s,
              job->rules.max_hours > 0
                  ? text_of(" of the %s allowed", number_exact_text(job->rules.max_hours).s).s
                  : "",
              money_text(job_hours(job, 0, figures->setups)).s);
  if (job->rules.ahead > 0 && job->scope.due_by)
    page_fact(facts, "Fillers", "%s of the material goes to later orders, in place of trim",
              percent_text(figures->ahead).s);
}

static void add_row(PageTable *table, const char *name, double amount) {
  page_cell(table, name);
  page_cell(table, money_text(amount).s);
}

typedef struct {
  const char *key, *name;
  double amount;
} CostPart;

enum { COST_PARTS = 7 };

static void list_parts(const Job *job, const Figures *figures, CostPart parts[COST_PARTS]) {
  const Rules *rules = &job->rules;
  const CostPart all[COST_PARTS] = {
      {"material", "material", figures->material_cost},
      {"running", "running time",
       rules->hourly_rate * job_hours(job, figures->sheets + figures->length, 0)},
      {"setup_time", "setup time", rules->hourly_rate * job_hours(job, 0, figures->setups)},
      {"setup_waste", "material lost at setups", figures->setup_waste_cost},
      {"setups", "other setup costs", rules->setup_cost * figures->setups},
      {"width_changes", "width changes", rules->width_change_cost * figures->width_changes},
      {"scrap", "trim sold as scrap", -figures->scrap_value}};
  memcpy(parts, all, sizeof all);
}

PageTable *money_account(const Job *job, const Figures *figures) {
  PageTable *table = page_table_new("|>amount");
  if (!money_has_account(job))
    return table;
  CostPart parts[COST_PARTS];
  list_parts(job, figures, parts);
  for (int p = 0; p < COST_PARTS; p++)
    if (p == 0 || parts[p].amount != 0)
      add_row(table, parts[p].name, parts[p].amount);
  add_row(table, "Cost", figures->cost);
  if (job_seeks_income(job)) {
    add_row(table, "Income", figures->income);
    add_row(table, "Contribution", figures_earnings(figures));
  }
  return table;
}

static void set_figure(json_t *object, const char *key, double value) {
  json_object_set_new(object, key, json_figure(value));
}

void money_json(json_t *totals, const Job *job, const Figures *figures) {
  if (figures->weight > 0) {
    set_figure(totals, "kilograms", figures->weight);
    set_figure(totals, "useful_kilograms", figures->useful_weight);
  }
  if (is_timed(job))
    set_figure(totals, "hours", figures->hours);
  if (job->rules.ahead > 0 && job->scope.due_by)
    set_figure(totals, "ahead", figures->ahead);
  if (job_seeks_income(job)) {
    set_figure(totals, "income", figures->income);
    set_figure(totals, "contribution", figures_earnings(figures));
    set_figure(totals, "contribution_bound", figures_earnings(figures) + MAX(0, figures->room));
  }
  if (!money_has_account(job))
    return;
  json_t *costs = json_object();
  CostPart parts[COST_PARTS];
  list_parts(job, figures, parts);
  for (int p = 0; p < COST_PARTS; p++)
    set_figure(costs, parts[p].key, parts[p].amount);
  json_object_set_new(totals, "costs", costs);
}
