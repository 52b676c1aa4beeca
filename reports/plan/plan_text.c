#include "reports/plan/plan_text.h"

#include <inttypes.h>
#include <math.h>

#include "model/money.h"
#include "reports/drawings/picture.h"
#include "reports/forms/page.h"
#include "reports/plan/money_report.h"
#include "reports/plan/run_text.h"

static void add_title(GString *page, const Plan *plan) {
  static const char *const machines[] = {[MACHINE_GUILLOTINE] = "the guillotine",
                                         [MACHINE_STRIPS] = "punched strips",
                                         [MACHINE_CORRUGATOR] = "the corrugator"};
  const Job *job = plan->job;
  g_autoptr(GString) title = g_string_new("Plan");
  if (plan->id > 0)
    g_string_append_printf(title, " %" PRId64, plan->id);
  if (plan->name)
    g_string_append_printf(title, " \"%s\"", plan->name);
  if (plan->parent > 0)
    g_string_append_printf(title, ", pruned from plan %" PRId64 ",", plan->parent);
  page_line(page, 0, 2, "%s for %s: %s, sizes in %s", title->str, machines[job->rules.machine],
            words_count(job->n_orders, "order").s,
            job->rules.unit == UNIT_IN ? "inches" : UNIT_NAMES[job->rules.unit]);
  const Scope *scope = &job->scope;
  if (scope->due_by)
    page_line(page, 0, 2, "From the book: what is open%s%s%s%s%s%s",
              *scope->due_by == '9' ? "" : " and due by ",
              *scope->due_by == '9' ? "" : scope->due_by, scope->material ? " in " : "",
              scope->material ? scope->material : "", scope->machine ? ", on " : "",
              scope->machine ? scope->machine : "");
}

static void add_coils(GString *page, const Job *job, const Figures *figures) {
  for (int s = 0; s < job->n_stocks; s++)
    if (figures->stocks[s].uncoiled > 0)
      page_line(page, 2, 4, "That is %s of coil %s.",
                roll_amount_text(figures->stocks[s].uncoiled, job->rules.unit).s,
                job->stocks[s].coil);
}

static void add_stock(GString *page, const Job *job, const Figures *figures) {
  g_autoptr(PageTable) table =
      page_table_new(job_on_rolls(job) ? "stock|material|>width|>needed|>weight|>on hand|>cost"
                                       : "stock|material|>size|>needed|>weight|>on hand|>cost");
  for (int s = 0; s < job->n_stocks; s++) {
    const Stock *stock = &job->stocks[s];
    if (figures->stocks[s].amount == 0)
      continue;
    page_cell(table, stock->id);
    page_cell(table, stock->material);
    page_cell(table, stock_size_text(job, s).s);
    page_cell(table, job_amount_text(job, figures->stocks[s].amount).s);
    page_cell(
        table,
        stock->weight > 0
            ? weight_text(stock_weight(stock, job_stock_area(job, s, figures->stocks[s].amount))).s
            : NULL);
    page_cell(table, stock->available == UNLIMITED || stock->coil
                         ? NULL
                         : job_amount_text(job, stock->available).s);
    page_cell(table, money_text(figures->stocks[s].cost).s);
  }
  g_string_append(page, "\nStock to draw\n");
  if (figures->setups > 0)
    page_table(page, table);
  else
    g_string_append(page, "  none\n");
  add_coils(page, job, figures);
}

static void add_verdict(GString *page, const Plan *plan, const Figures *figures) {
  static const char *const endings[] = {
      [ENDING_FINISHED] = "",
      [ENDING_TIME_LIMIT] =
          " The search ran to its time limit; a longer one may find a better plan.",
      [ENDING_INTERRUPTED] = " The search was interrupted."};
  bool may_fall_short = false;
  for (int i = 0; i < plan->job->n_orders; i++)
    may_fall_short |= plan->job->orders[i].min < order_target(&plan->job->orders[i]);
  if (figures->optimal)
    page_line(page, 2, 10, "Bound   No plan can %s.",
              job_seeks_income(plan->job) ? "earn more" : "cost less");
  else if (job_seeks_income(plan->job))
    page_line(page, 2, 10, "Bound   No plan can earn more than %s.%s",
              money_text(figures_earnings(figures) + figures->room).s, endings[plan->ending]);
  else
    page_line(page, 2, 10,
              "Bound   No plan can cost less than %s, so at most %s could still be saved%s.%s",
              money_text(figures->lower_bound).s, percent_text(MAX(figures->gap, 1e-4)).s,
              may_fall_short ? ", counting what cutting every order to its minimum would save" : "",
              endings[plan->ending]);
}

static void add_totals(GString *page, const Plan *plan, const Figures *figures) {
  const Job *job = plan->job;
  g_string_append_c(page, '\n');
  if (figures->surplus >= 0.00005)
    page_line(page, 2, 10, "Yield   %s, of which %s is surplus beyond the quantities ordered",
              percent_text(figures->yield).s, percent_text(figures->surplus).s);
  else
    page_line(page, 2, 10, "Yield   %s", percent_text(figures->yield).s);
  if (job_keeps_remnants(job))
    page_line(page, 2, 10, "Rest    %s remnants and %s scrap", percent_text(figures->remnant).s,
              percent_text(figures->scrap).s);
  if (figures->short_runs > 0)
    page_line(page, 2, 10, "Setups  %d, with %s under %s", figures->setups,
              words_count(figures->short_runs, "short run").s,
              job_amount_text(job, job->rules.min_run.amount).s);
  else
    page_line(page, 2, 10, "Setups  %d", figures->setups);
  if (job_on_rolls(job))
    page_line(page, 2, 10, "Line-up %s of roll width, and %s",
              words_count(figures->width_changes, "change").s,
              words_count(figures->broken_orders, "broken order").s);
  money_text_measures(page, job, figures);
  if (job_seeks_income(job))
    page_line(page, 2, 10, "Earns   %s: income %s less cost %s",
              money_text(figures_earnings(figures)).s, money_text(figures->income).s,
              money_text(figures->cost).s);
  else if (money_has_account(job))
    page_line(page, 2, 10, "Cost    %s, as below", money_text(figures->cost).s);
  else if (job_on_rolls(job) && job->rules.width_change_cost > 0)
    page_line(page, 2, 10, "Cost    %s: material %s, setups %s and width changes %s",
              money_text(figures->cost).s, money_text(figures->material_cost).s,
              money_text(job->rules.setup_cost * figures->setups).s,
              money_text(job->rules.width_change_cost * figures->width_changes).s);
  else if (job->rules.setup_cost > 0)
    page_line(page, 2, 10, "Cost    %s: material %s and setups %s", money_text(figures->cost).s,
              money_text(figures->material_cost).s,
              money_text(figures->cost - figures->material_cost).s);
  else if (job->stocks[0].cost == UNSTATED)
    page_line(page, 2, 10, "Cost    %s, at 1 for %s since the stock has no prices",
              money_text(figures->cost).s, unit_priced_area_name(job->rules.unit));
  else
    page_line(page, 2, 10, "Cost    %s", money_text(figures->cost).s);
  add_verdict(page, plan, figures);
  if (money_has_account(job))
    money_text_account(page, job, figures);
}

static void add_effects(GString *page, const Plan *plan) {
  g_autoptr(PageTable) table = page_table_new("rule|effect");
  for (guint e = 0; e < plan->effects->len; e++) {
    const Effect *effect = &g_array_index(plan->effects, Effect, e);
    const Option *option = option_find(effect->rule.s);
    page_cell(
        table,
        text_of("%s %s", effect->rule.s, option ? rules_text(&plan->job->rules, option).s : "").s);
    page_cell(table, isnan(effect->cost) ? "not measured: no brief search gave both plans"
                     : fabs(effect->cost) < 0.005
                         ? "makes no difference"
                         : text_of("%s about %s", effect->cost > 0 ? "costs" : "saves",
                                   money_text(fabs(effect->cost)).s)
                               .s);
  }
  if (plan->effects->len == 0)
    return;
  g_string_append(page, "\nWhat the rules cost, each against a plan without it\n");
  page_table(page, table);
}

static const char *why_unmet(const Job *job, int order) {
  const char *scarce = job_least_lanes(job, 0) > 0 ? "no run within --max-trim, or too little stock"
                       : job->rules.max_hours > 0  ? "too few hours, or too little stock"
                                                   : "too little stock";
  if (job_machine_refuses(job, order))
    return job_machine_refuses(job, order);
  for (int s = 0; s < job->n_stocks; s++)
    if (job_serves(job, s, order))
      return job_fits_any(job, order) ? scarce : "it fits no stock";
  return "there is no stock of its material";
}

static void add_unmet(GString *page, const Job *job, const Figures *figures) {
  if (figures->unmet_orders == 0)
    return;
  g_autoptr(PageTable) table = page_table_new("order|>at least|>produced|>missing|why");
  for (int i = 0; i < job->n_orders; i++) {
    if (figures->orders[i].missing == 0)
      continue;
    page_cell(table, job->orders[i].id);
    page_cell(table, count_text(job->orders[i].min).s);
    page_cell(table, count_text(figures->orders[i].produced).s);
    page_cell(table, count_text(figures->orders[i].missing).s);
    page_cell(table, why_unmet(job, i));
  }
  g_string_append(page, "\nOrders that this plan does NOT meet\n");
  page_table(page, table);
}

static void add_remnants(GString *page, const Plan *plan, const Figures *figures) {
  const Job *job = plan->job;
  g_autoptr(PageTable) table = page_table_new(">from run|material|>size|>count");
  for (guint r = 0; r < figures->remnants->len; r++) {
    const Remnant *remnant = &g_array_index(figures->remnants, Remnant, r);
    const Run *run = runs_at(plan->runs, remnant->run);
    page_cell(table, count_text(run->id).s);
    page_cell(table, job->orders[run->pattern->yields[0].order].material);
    page_cell(
        table,
        size_text(remnant->offcut.size[AXIS_X], remnant->offcut.size[AXIS_Y], job->rules.unit).s);
    page_cell(table, count_text(run->amount).s);
  }
  if (figures->remnants->len == 0)
    return;
  g_string_append(page, "\nRemnants to keep\n");
  page_table(page, table);
}

static void add_skipped(GString *page, const Job *job) {
  if (!job->skipped)
    return;
  g_string_append_printf(page, "\nSkipped as invalid, and NOT in this plan: %s\n",
                         words_count(job->skipped->len, "row").s);
  for (guint s = 0; s < job->skipped->len; s++)
    page_line(page, 2, 4, "%s", (const char *)job->skipped->pdata[s]);
}

void plan_text_orders(GString *page, const Plan *plan, const Figures *figures) {
  const Job *job = plan->job;
  g_autoptr(PageTable) table = page_table_new("order|material|>size|>step|>required|>allowed|>"
                                              "produced|>missing|>scrap|>upgraded|>one more|");
  for (int i = 0; i < job->n_orders; i++) {
    const Order *order = &job->orders[i];
    if (order->filler && figures->orders[i].produced == 0)
      continue;
    page_cell(table, order->id);
    page_cell(table, order->material);
    page_cell(table, size_text(order->length, order->width, job->rules.unit).s);
    page_cell(table, order->step ? length_text(order->step, job->rules.unit).s : NULL);
    page_cell(table, count_text(order->quantity).s);
    page_cell(table, allowed_text(order).s);
    page_cell(table, count_text(figures->orders[i].produced).s);
    page_cell(table, figures->orders[i].missing ? count_text(figures->orders[i].missing).s : NULL);
    page_cell(table, figures->orders[i].scrap ? count_text(figures->orders[i].scrap).s : NULL);
    page_cell(table,
              figures->orders[i].upgraded ? count_text(figures->orders[i].upgraded).s : NULL);
    page_cell(table, job_fits_any(job, i) ? money_text(plan->duals[i]).s : "no fit");
    page_cell(table, order->filler ? "filler" : figures->orders[i].broken ? "broken" : NULL);
  }
  page_table(page, table);
  page_line(
      page, 2, 2,
      "\"One more\" is what one more piece would cost in material; at 0 it comes out of waste.");
}

static Text area_text(const Job *job, double area) {
  bool inches = job->rules.unit == UNIT_IN;
  return text_of("%s %s",
                 money_text(unit_priced_area(job->rules.unit, area) * (inches ? 1000 : 1)).s,
                 inches ? "sq ft" : "m²");
}

void plan_text(GString *page, const Plan *plan, bool pictures) {
  const Job *job = plan->job;
  g_autoptr(Figures) figures = figures_new(plan);
  add_title(page, plan);
  add_stock(page, job, figures);
  if (figures->setups > 0)
    add_totals(page, plan, figures);
  add_effects(page, plan);
  add_unmet(page, job, figures);
  add_skipped(page, job);
  if (figures->setups > 0)
    g_string_append(page, "\nRuns, in cutting order\n");
  if (job_on_rolls(job) && !pictures && figures->setups > 0)
    run_text_line_up(page, job, plan->runs);
  for (guint r = 0; r < plan->runs->len && (pictures || !job_on_rolls(job)); r++) {
    if (pictures && r > 0)
      g_string_append_c(page, '\n');
    run_text(page, job, runs_at(plan->runs, r));
    if (pictures)
      picture_text(page, job, runs_at(plan->runs, r)->pattern);
  }
  run_text_explain_short(page, job, plan->runs);
  add_remnants(page, plan, figures);
  g_string_append(page, "\nOrders\n");
  plan_text_orders(page, plan, figures);
  g_string_append_c(page, '\n');
  page_line(page, 0, 2, "Useful area %s of %s consumed: yield %s",
            area_text(job, figures->useful_area).s, area_text(job, figures->consumed_area).s,
            percent_text(figures->yield).s);
}
