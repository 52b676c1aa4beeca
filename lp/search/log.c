#include "lp/search/log.h"

#include <inttypes.h>

void log_incumbent(const Control *control, int part, const Incumbent *before,
                   const Incumbent *now) {
  if (!control->log)
    return;
  const Score *score = &now->score;
  g_autoptr(GString) line = g_string_new(NULL);
  g_string_printf(line, "%8.3f s  part %-3d %-10s",
                  (double)(now->time - control->started) / G_USEC_PER_SEC, part,
                  HEURISTICS[now->finder].name);
  if (now->runs != before->runs)
    g_string_append_printf(line, "  material %.10g, %d setups, %d short%s", score->material,
                           score->runs, score->short_runs,
                           score->unmet > 0 ? ", orders unmet" : "");
  if (now->bound == INFINITY && before->bound < INFINITY)
    g_string_append(line, "  no plan meets the orders");
  else if (now->bound > before->bound)
    g_string_append_printf(line, "  bound %.10g", now->bound);
  control->log(line->str);
}

void log_statistics(const Control *control, const Statistics *statistics) {
  if (control->log)
    control->log("heuristic     calls  seconds of work  better plans  purpose");
  for (int h = 0; control->log && h < N_HEURISTICS; h++) {
    g_autofree char *line = g_strdup_printf(
        "%-10s %8" PRId64 " %16.3f %13" PRId64 "  %s", HEURISTICS[h].name, statistics[h].calls,
        (double)statistics[h].work / WORK_SECOND, statistics[h].plans, HEURISTICS[h].purpose);
    control->log(line);
  }
}
