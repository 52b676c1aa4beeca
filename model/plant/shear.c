#include "model/plant/shear.h"

#include <string.h>

enum { MOST_DEFECTS = 100 };

static bool parse_pair(const char *text, Unit unit, Length pair[2]) {
  g_auto(GStrv) sides = g_strsplit(text, "x", -1);
  return g_strv_length(sides) == 2 && !length_parse(g_strstrip(sides[0]), unit, &pair[0]) &&
         !length_parse(g_strstrip(sides[1]), unit, &pair[1]);
}

const char *defects_parse(const char *text, Unit unit, GBytes **defects) {
  g_autofree char *spaced = g_utf8_normalize(text, -1, G_NORMALIZE_NFKC);
  g_autofree char *plain = g_strdelimit(g_ascii_strdown(spaced ? spaced : text, -1), ",", '.');
  g_auto(GStrv) each = g_strsplit_set(plain, ";|\n", -1);
  Defect found[MOST_DEFECTS];
  size_t n = 0;
  for (char **one = each; *one; one++) {
    g_auto(GStrv) halves = g_strsplit(g_strstrip(*one), " at ", -1);
    if (!**one)
      continue;
    if (n == MOST_DEFECTS)
      return "has over 100 defects; mark some together as one";
    Defect *defect = &found[n++];
    if (g_strv_length(halves) != 2 || !parse_pair(halves[0], unit, defect->size) ||
        !parse_pair(halves[1], unit, defect->at) || defect->size[0] == 0 || defect->size[1] == 0)
      return "will not do; write each defect's size and place, like 50x40 at 100x200; 10x10 at "
             "900x0";
  }
  *defects = n > 0 ? g_bytes_new(found, n * sizeof(Defect)) : NULL;
  return NULL;
}

char *defects_text(GBytes *defects, Unit unit) {
  int n = 0;
  const Defect *all = stock_defects(&(Stock){.defects = defects}, &n);
  GString *text = g_string_new(NULL);
  Length scale = unit_length(unit);
  for (int d = 0; d < n; d++)
    g_string_append_printf(
        text, "%s%sx%s at %sx%s", d ? "; " : "", number_text(all[d].size[0], scale, 9).s,
        number_text(all[d].size[1], scale, 9).s, number_text(all[d].at[0], scale, 9).s,
        number_text(all[d].at[1], scale, 9).s);
  return g_string_free(text, n == 0);
}

bool stock_is_flawed_at(const Stock *stock, const Length at[2], const Length size[2]) {
  int n = 0;
  const Defect *defects = stock_defects(stock, &n);
  for (int d = 0; d < n; d++) {
    bool meets = true;
    for (int axis = 0; axis < 2; axis++)
      meets = meets && at[axis] < defects[d].at[axis] + defects[d].size[axis] &&
              defects[d].at[axis] < at[axis] + size[axis];
    if (meets)
      return true;
  }
  return false;
}

static bool has_size_limits(const Rules *rules) {
  return rules->blade > 0 || rules->back_gauge > 0 || rules->min_strip > 0;
}

static bool has_groups_or_defects(const Job *job) {
  bool any = job->rules.groups > 0;
  for (int s = 0; s < job->n_stocks && !any; s++)
    any = job->stocks[s].defects != NULL;
  return any;
}

bool job_is_sheared(const Job *job) {
  return !job_on_rolls(job) && !job_line(job) &&
         (has_size_limits(&job->rules) || has_groups_or_defects(job));
}

bool shear_limits_strips(const Rules *rules) {
  return has_size_limits(rules) && rules->machine == MACHINE_GUILLOTINE && rules_stages(rules) > 1;
}

bool shear_is_in_bound(const Job *job) {
  return !job_is_sheared(job) || (shear_limits_strips(&job->rules) && !has_groups_or_defects(job));
}

static bool can_cut(const Rules *rules, Length length, Length depth) {
  return (rules->blade == 0 || length <= rules->blade) &&
         (rules->back_gauge == 0 || depth <= rules->back_gauge);
}

/* The strip is cut off, then the piece, which is trimmed if the strip had to be wider. */
static bool can_free_from_strip(const Job *job, int stock, const Length size[2], int axis,
                                int stages) {
  const Rules *rules = &job->rules;
  Length deep = job_usable(job, stock, axis), wide = job_usable(job, stock, 1 - axis);
  Length depth = size[axis], along = size[1 - axis],
         strip = MAX(depth, MIN(rules->min_strip, deep));
  int needed = strip > depth ? 3 : 1 + (along < wide);
  bool trims = rules->machine == MACHINE_STRIPS || !rules->exact;
  return depth <= deep && along <= wide && needed <= stages + trims &&
         (strip == deep || can_cut(rules, wide, strip)) &&
         (along == wide ||
          (can_cut(rules, strip, along) && (strip < deep || along >= rules->min_strip))) &&
         (strip == depth || (can_cut(rules, along, depth) && along < wide));
}

bool shear_can_free(const Job *job, int stock, const Length size[2], int axis) {
  /* Where the first stage may not cut this way, it can be left without a cut. */
  int stages = rules_stages(&job->rules) - !rules_allow_first_axis(&job->rules, axis);
  return can_free_from_strip(job, stock, size, axis, stages);
}
