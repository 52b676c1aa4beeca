#include "patterns/coil/cut_off.h"

#include "model/check/check.h"
#include "model/plant/shear.h"
#include "patterns/cuts/tidy.h"

static Length reach_of(const Pattern *pattern) {
  Length reach = 0;
  for (const Piece *piece = pattern->pieces; piece < pattern->pieces + pattern->n_pieces; piece++)
    reach = MAX(reach, piece->at[AXIS_X] + piece->size[AXIS_X]);
  return reach;
}

/* The pattern on a sheet whose usable part stops at `end`, with the cuts that lie before that. */
static Pattern *ending_at(const Job *job, const Pattern *pattern, Length end) {
  Pattern sketch = *pattern;
  g_autofree Cut *cuts = sketch.cuts = g_new(Cut, pattern->n_cuts + 1);
  sketch.length = end + job->rules.trim;
  sketch.n_cuts = 0;
  for (int c = 0; c < pattern->n_cuts; c++) {
    Cut cut = pattern->cuts[c];
    cut.to = cut.axis == AXIS_Y ? MIN(cut.to, end) : cut.to;
    if ((cut.axis == AXIS_X ? cut.at : cut.from) < end)
      cuts[sketch.n_cuts++] = cut;
  }
  return pattern_new(&sketch);
}

/* Takes over the pattern, and returns it if it can be cut; else NULL. */
static Pattern *if_sound(const Job *job, Pattern *pattern) {
  g_autofree char *fault = pattern_find_fault(job, pattern);
  if (fault)
    pattern_unref(pattern);
  return fault ? NULL : pattern;
}

Pattern *cut_off_tighten(const Job *job, const Pattern *pattern) {
  g_autoptr(Pattern) packed = tidy_layout(job, pattern, pattern->first_axis);
  g_autoptr(Pattern) tight = ending_at(job, packed, reach_of(packed));
  if (!job_is_sheared(job))
    return g_steal_pointer(&tight);
  /* A shear may need the cuts that the pattern came with, and a last strip that it can hold. */
  Length end = pattern->length - job->rules.trim, reach = reach_of(pattern);
  Pattern *sound = reach_of(packed) < end ? if_sound(job, tidy_add_cuts(job, tight)) : NULL;
  Length last_strip = reach;
  for (const Cut *cut = pattern->cuts; cut < pattern->cuts + pattern->n_cuts; cut++)
    if (cut->stage == 1 && cut->axis == AXIS_X)
      last_strip = MAX(last_strip, cut->at);
  const Length ends[] = {reach, last_strip};
  for (size_t e = 0; e < G_N_ELEMENTS(ends) && !sound && ends[e] < end; e++)
    sound = if_sound(job, ending_at(job, pattern, ends[e]));
  return sound ? sound : pattern_ref(pattern);
}

Pattern *cut_off_join(const Job *job, const Pattern *first, const Pattern *second) {
  Length shift = first->length - 2 * job->rules.trim + job->rules.kerf;
  Pattern sketch = {.stock = first->stock,
                    .length = shift + second->length,
                    .first_axis = AXIS_X,
                    .n_pieces = first->n_pieces + second->n_pieces};
  g_autofree Piece *pieces = sketch.pieces = g_new(Piece, sketch.n_pieces);
  for (int p = 0; p < sketch.n_pieces; p++) {
    pieces[p] = p < first->n_pieces ? first->pieces[p] : second->pieces[p - first->n_pieces];
    pieces[p].at[AXIS_X] += p < first->n_pieces ? 0 : shift;
  }
  g_autoptr(Pattern) joined = if_sound(job, tidy_add_cuts(job, &sketch));
  if (!joined || job_is_sheared(job))
    return g_steal_pointer(&joined);
  sketch.first_axis = rules_allow_first_axis(&job->rules, AXIS_X) ? AXIS_X : AXIS_Y;
  return pattern_new(&sketch);
}
