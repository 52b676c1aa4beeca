#include "reports/plan/paper/step_words.h"

#include "reports/forms/drawing.h"

static void words_clear(void *data) {
  g_free(((StepWords *)data)->take);
  g_free(((StepWords *)data)->gives);
}

static const char *noun_for(const Job *job, const SheetPart *part) {
  if (job->rules.machine == MACHINE_STRIPS)
    return part->stage == 2 ? "segment" : "strip";
  return part->stage == 2 ? "strip" : "part";
}

static Text part_size(const Job *job, const SheetPart *part) {
  return size_text(part->size[AXIS_X], part->size[AXIS_Y], job->rules.unit);
}

static void name_parts(GString *text, const Job *job, const char *const *names,
                       const SheetPart *part, int count) {
  const Order *order = &job->orders[part->order];
  const char *name = names && names[part->order] ? names[part->order] : order->id;
  if (part->fate == FATE_PIECE && order->step)
    g_string_append_printf(text, "%s of %s with %s", words_count(count, "strip").s, name,
                           words_count(part->blanks, "blank").s);
  else if (part->fate == FATE_PIECE)
    g_string_append_printf(text, "%d x %s", count, name);
  else if (part->fate == FATE_WASTE)
    g_string_append(text, "waste");
  else
    g_string_append(text,
                    words_count(count, part->fate == FATE_CUT ? noun_for(job, part) : "remnant").s);
}

static char *gives_text(const Job *job, const char *const *names, const Step *step) {
  GString *text = g_string_new(NULL);
  bool one_kind = step->rest == step->gives;
  name_parts(text, job, names, step->gives, (step->cuts + one_kind) * step->taken->alike);
  if (step->rest && !one_kind && step->rest->fate != FATE_WASTE)
    name_parts(g_string_append(text, "; leaves "), job, names, step->rest, step->taken->alike);
  return g_string_free(text, FALSE);
}

static char *take_text(const Job *job, const Step *step, int number, const char *sources) {
  const SheetPart *part = step->taken;
  if (step->earlier > 0)
    return step->earlier == number - 1 ? g_strdup("the rest")
                                       : g_strdup_printf("the rest from step %d", step->earlier);
  if (part->stage == 1)
    return g_strdup_printf("the sheet; cut along its %s",
                           part->axis == AXIS_Y ? "length" : "width");
  return g_strdup_printf("turn %s of %s from step %s",
                         words_count(part->alike, noun_for(job, part)).s, part_size(job, part).s,
                         sources);
}

static void note_source(GHashTable *sources, const SheetPart *part, int number, bool left) {
  if (!part || part->fate != FATE_CUT)
    return;
  const char *before = g_hash_table_lookup(sources, part);
  g_hash_table_insert(sources, (void *)part,
                      g_strdup_printf("%s%s%d%s", before ? before : "", before ? ", " : "", number,
                                      left ? " (the one left)" : ""));
}

GArray *step_words(const Job *job, const Steps *steps, const char *const *names) {
  GArray *all = g_array_new(FALSE, FALSE, sizeof(StepWords));
  g_array_set_clear_func(all, words_clear);
  g_autoptr(GHashTable) sources = g_hash_table_new_full(NULL, NULL, NULL, g_free);
  for (guint s = 0; s < steps->steps->len; s++) {
    const Step *step = steps_at(steps, s);
    StepWords words = {step,
                       take_text(job, step, (int)s + 1, g_hash_table_lookup(sources, step->taken)),
                       gives_text(job, names, step), s == 0 || step[-1].gauge != step->gauge};
    g_array_append_val(all, words);
    note_source(sources, step->gives, (int)s + 1, false);
    if (step->rest && step->rest != step->gives)
      note_source(sources, step->rest, (int)s + 1,
                  step->rest->size[step->taken->axis] == step->gauge);
  }
  return all;
}

PageTable *step_table(const Job *job, const Steps *steps, const char *const *names) {
  PageTable *table = page_table_new(">step|take|>gauge|>cuts|gives");
  g_autoptr(GArray) all = step_words(job, steps, names);
  for (guint s = 0; s < all->len; s++) {
    const StepWords *words = &g_array_index(all, StepWords, s);
    const Step *step = words->step;
    const SheetPart *piece =
        step->gives->fate != FATE_WASTE || !step->rest ? step->gives : step->rest;
    page_cell(table, count_text(s + 1).s);
    page_cell(table, words->take);
    page_cell(table, step->gauge == 0 ? "shave"
                     : words->gauge_moves
                         ? length_text(step->gauge, job->rules.unit).s
                         : text_of("(%s)", length_text(step->gauge, job->rules.unit).s).s);
    page_cell(table, text_of("%d%s", step->cuts, step->taken->alike > 1 ? " each" : "").s);
    page_swatch_cell(table, piece->fate == FATE_PIECE ? colour_of_order(piece->order) : 0,
                     words->gives);
  }
  return table;
}
