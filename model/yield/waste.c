#include "model/yield/waste.h"

#include "model/check/cuts.h"
#include "model/plant/lines.h"

const char *const WASTE_NAMES[] = {"edge trim", "side trim", "kerf", "remnant", "scrap"};
const char *const WASTE_KEYS[] = {"edge_trim", "side_trim", "kerf", "remnant", "scrap"};

const char *waste_name(WasteKind kind, Basis basis) {
  if (basis == BASIS_LENGTH && kind == WASTE_EDGE_TRIM)
    return "end trim";
  return basis == BASIS_LENGTH && kind == WASTE_SIDE_TRIM ? "offcut" : WASTE_NAMES[kind];
}

void areas_add(Areas *sum, const Areas *more) {
  sum->consumed += more->consumed;
  sum->useful += more->useful;
  sum->overrun += more->overrun;
  for (int kind = 0; kind < N_WASTES; kind++)
    sum->waste[kind] += more->waste[kind];
}

/* What the cuts leave neither as a piece nor as an offcut; a kerf may run over a part's edge. */
static double kerf_area(const Job *job, const Pattern *pattern, double usable) {
  if (job->rules.kerf == 0)
    return 0;
  g_autoptr(GArray) offcuts = cuts_find_offcuts(job, pattern);
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++)
    usable -= area_of(piece->size[AXIS_X], piece->size[AXIS_Y]);
  for (guint o = 0; o < offcuts->len; o++) {
    const Length *size = g_array_index(offcuts, Offcut, o).size;
    usable -= area_of(size[AXIS_X], size[AXIS_Y]);
  }
  return usable;
}

static void add_trim(Areas *areas, const Job *job, const Run *run) {
  const Pattern *pattern = run->pattern;
  if (job_on_rolls(job)) {
    areas->waste[WASTE_EDGE_TRIM] = area_of(2 * job->rules.trim, run->amount);
    EACH_CONTENT (content, pattern) {
      const Order *order = &job->orders[content->order];
      areas->waste[WASTE_SCRAP] +=
          area_of(run->amount % order->length, order->width) * content->count;
    }
    return;
  }
  if (job_line(job)) {
    Length breadth = job->stocks[pattern->stock].width,
           usable = job_usable(job, pattern->stock, AXIS_X);
    Length kerfs = usable - line_filled(pattern) - line_offcut(job, pattern).size[AXIS_X];
    areas->waste[WASTE_EDGE_TRIM] = area_of(2 * job->rules.trim, breadth) * (double)run->amount;
    areas->waste[WASTE_KERF] = area_of(kerfs, breadth) * (double)run->amount;
    return;
  }
  double usable =
      area_of(pattern_usable(job, pattern, AXIS_X), pattern_usable(job, pattern, AXIS_Y));
  areas->waste[WASTE_EDGE_TRIM] = areas->consumed - usable * (double)run->amount;
  areas->waste[WASTE_KERF] = kerf_area(job, pattern, usable) * (double)run->amount;
}

static void add_pieces(Areas *areas, const Job *job, const Figures *figures, const Run *run) {
  EACH_CONTENT (content, run->pattern) {
    const Order *order = &job->orders[content->order];
    const OrderFigures *made = &figures->orders[content->order];
    int64_t good = made->produced - made->scrap;
    double each = job_piece_area(job, run->pattern->stock, content->order) *
                  (double)content_pieces(job, *content, run->amount) /
                  (double)MAX(1, made->produced);
    areas->useful += each * (double)good;
    areas->waste[WASTE_SCRAP] += each * (double)made->scrap;
    areas->overrun += order->filler ? 0 : each * (double)MAX(0, good - order->quantity);
  }
}

Areas *areas_by_run(const Plan *plan, const Figures *figures) {
  Areas *all = g_new0(Areas, plan->runs->len + 1);
  for (guint r = 0; r < figures->remnants->len; r++) {
    const Remnant *remnant = &g_array_index(figures->remnants, Remnant, r);
    all[remnant->run].waste[WASTE_REMNANT] +=
        area_of(remnant->offcut.size[AXIS_X], remnant->offcut.size[AXIS_Y]) *
        (double)runs_at(plan->runs, remnant->run)->amount;
  }
  for (guint r = 0; r < plan->runs->len; r++) {
    const Run *run = runs_at(plan->runs, r);
    Areas *areas = &all[r];
    areas->consumed = pattern_area(plan->job, run->pattern, run->amount);
    add_trim(areas, plan->job, run);
    add_pieces(areas, plan->job, figures, run);
    areas->waste[WASTE_SIDE_TRIM] =
        areas->consumed - areas->useful - areas_lost(areas) - areas->waste[WASTE_REMNANT];
    /* Differences of large areas leave crumbs where there should be nothing. */
    for (int kind = 0; kind < N_WASTES; kind++)
      areas->waste[kind] = areas->waste[kind] > 1e-11 * areas->consumed ? areas->waste[kind] : 0;
  }
  return all;
}

Areas areas_of_plan(const Plan *plan, const Figures *figures) {
  g_autofree Areas *runs = areas_by_run(plan, figures);
  Areas sum = {0};
  for (guint r = 0; r < plan->runs->len; r++)
    areas_add(&sum, &runs[r]);
  return sum;
}
