#include "model/plant/line_up.h"

const char *pattern_material(const Job *job, const Pattern *pattern) {
  const char *material = job->stocks[pattern->stock].material;
  return material ? material : job->orders[pattern->contents[0].order].material;
}

int *line_up_widths(const Job *job, const Runs *runs) {
  int *widths = g_new0(int, job->n_grades + 1);
  g_autofree bool *seen = g_new0(bool, (size_t)job->n_grades *(size_t)job->n_stocks + 1);
  for (guint r = 0; r < runs->len; r++) {
    const Pattern *pattern = runs_at(runs, r)->pattern;
    bool *of_grade = seen + (size_t)pattern_grade(job, pattern) * (size_t)job->n_stocks;
    if (of_grade[pattern->stock])
      continue;
    widths[pattern_grade(job, pattern)]++;
    for (int s = 0; s < job->n_stocks; s++)
      of_grade[s] |= job->stocks[s].width == job->stocks[pattern->stock].width;
  }
  return widths;
}

int *line_up_splits(const Job *job, const Runs *runs) {
  int *splits = g_new0(int, job->n_orders + 1);
  for (guint r = 0; r < runs->len; r++)
    EACH_CONTENT (content, runs_at(runs, r)->pattern)
      splits[content->order]++;
  return splits;
}

int line_up_width_changes(const Job *job, const Runs *runs) {
  int changes = 0;
  for (guint r = 1; r < runs->len; r++) {
    const Pattern *before = runs_at(runs, r - 1)->pattern, *pattern = runs_at(runs, r)->pattern;
    changes += before->n_lanes > 0 && pattern->n_lanes > 0 &&
               pattern_grade(job, before) == pattern_grade(job, pattern) &&
               job->stocks[before->stock].width != job->stocks[pattern->stock].width;
  }
  return changes;
}

bool *line_up_broken(const Job *job, const Runs *runs) {
  bool *broken = g_new0(bool, job->n_orders + 1);
  g_autofree guint *next_run = g_new0(guint, job->n_orders + 1); /* 0 until it has started */
  g_autofree int *knife = g_new0(int, job->n_orders + 1);
  for (guint r = 0; r < runs->len; r++) {
    const Pattern *pattern = runs_at(runs, r)->pattern;
    for (const Lane *lane = pattern->lanes; lane < pattern->lanes + pattern->n_lanes; lane++) {
      int i = lane->order;
      broken[i] |=
          next_run[i] > 0 && next_run[i] <= r && (next_run[i] < r || knife[i] != lane->knife);
      next_run[i] = r + 1;
      knife[i] = lane->knife;
    }
  }
  return broken;
}
