#include "model/yield/loss_reason.h"
#include "model/plant/lines.h"

static char *side_trim_reason(const Job *job, const Run *run, const Areas *areas) {
  const Pattern *pattern = run->pattern;
  Unit unit = job->rules.unit;
  g_autofree char *alone =
      pattern->n_contents > 1
          ? g_strdup("")
          : g_strdup_printf("; order %s is cut alone", job->orders[pattern->contents[0].order].id);
  if (job_on_rolls(job))
    return g_strdup_printf(
        "side trim: the lanes leave %s of the roll's %s %s unused%s",
        length_text(job_usable(job, pattern->stock, AXIS_Y) - pattern_lanes_width(job, pattern),
                    unit)
            .s,
        length_text(job->stocks[pattern->stock].width, unit).s, UNIT_NAMES[unit], alone);
  if (job_line(job))
    return g_strdup_printf("%s: %s %s is left over, in %s%s",
                           waste_name(WASTE_SIDE_TRIM, job_basis(job)),
                           length_text(line_offcut(job, pattern).size[AXIS_X], unit).s,
                           UNIT_NAMES[unit], job_amount_text(job, run->amount).s, alone);
  double share = areas_share(areas, areas->waste[WASTE_SIDE_TRIM]);
  return g_strdup_printf(
      "side trim: %s%% of %s is offcuts%s%s", number_text((int64_t)(share * 1e6), 10000, 1).s,
      run->amount > 1 ? text_of("each of %s", job_amount_text(job, run->amount).s).s : "the sheet",
      job->rules.machine == MACHINE_STRIPS ? " and strip ends" : "", alone);
}

char *loss_reason(const Job *job, const Run *run, const Areas *areas) {
  WasteKind largest = WASTE_EDGE_TRIM;
  for (WasteKind kind = 0; kind < N_WASTES; kind++)
    if (kind != WASTE_REMNANT && areas->waste[kind] > areas->waste[largest])
      largest = kind;
  Unit unit = job->rules.unit;
  Text amount = job_amount_text(job, run->amount);
  if (largest == WASTE_EDGE_TRIM)
    return g_strdup_printf("%s: %s %s off each %s, over %s", waste_name(largest, job_basis(job)),
                           length_text(job->rules.trim, unit).s, UNIT_NAMES[unit],
                           job_line(job) == LINE_LENGTH ? "end" : "edge", amount.s);
  if (largest == WASTE_KERF)
    return g_strdup_printf(
        "kerf: %s of %s %s a %s, over %s",
        words_count(job_line(job) ? run->pattern->n_pieces : run->pattern->n_cuts, "cut").s,
        length_text(job->rules.kerf, unit).s, UNIT_NAMES[unit], job_words(job)->amount, amount.s);
  if (largest == WASTE_SCRAP)
    return g_strdup_printf("scrap: %s", job_on_rolls(job)
                                            ? "pieces beyond an order's maximum, and lane ends"
                                            : "pieces beyond an order's maximum");
  return side_trim_reason(job, run, areas);
}
