/* Each kind of part asks for a row of gauge settings, and the fewest moves are the shortest common
 * supersequence of those rows. That is NP-hard, so: stay at a setting while any part wants it next,
 * then move to one that no part wants later, if there is one. Where the rows agree on an order of
 * the settings, as they do when slices are sorted by size, each is then set once. */
#include "model/steps/steps.h"

/* More kinds than this are not on the floor at one time, which also bounds the work. */
enum { MOST_AT_HAND = 200 };

typedef struct {
  const SheetPart *part;
  int done, last_step; /* its cuts so far, and the step of the last */
} Queue;

static const SheetPart *child_of(const Steps *steps, const SheetPart *part, int index) {
  return sheet_part(&steps->parts, sheet_part(&steps->parts, part->first_child + index)->kind);
}

static const Length *gauge_of(const Steps *steps, const SheetPart *part, int cut) {
  return &child_of(steps, part, cut)->size[part->axis];
}

/* Counts the places where some part comes to a setting from another. */
static void count_later(GHashTable *later, const Steps *steps, const SheetPart *part, int cut,
                        int change) {
  if (cut >= part->n_cuts || *gauge_of(steps, part, cut) == *gauge_of(steps, part, cut - 1))
    return;
  void *gauge = (void *)gauge_of(steps, part, cut);
  g_hash_table_insert(later, gauge,
                      GINT_TO_POINTER(GPOINTER_TO_INT(g_hash_table_lookup(later, gauge)) + change));
}

static Queue *choose(const Steps *steps, Queue *queues, int n, GHashTable *later) {
  int made = (int)steps->steps->len, least = INT_MAX;
  Queue *best = NULL;
  for (Queue *queue = queues; queue < queues + n; queue++) {
    if (queue->done == queue->part->n_cuts)
      continue;
    const Length *gauge = gauge_of(steps, queue->part, queue->done);
    int wanted_later = GPOINTER_TO_INT(g_hash_table_lookup(later, gauge));
    const Step *last = made > 0 ? steps_at(steps, (guint)made - 1) : NULL;
    /* Nothing is saved by carrying a setting into a stage that must come back to it. */
    bool stays = last && last->gauge == *gauge &&
                 (last->taken->stage == queue->part->stage || wanted_later == 0);
    bool in_hand = made > 0 && queue->last_step == made;
    int trouble = 2 * (stays ? 0 : 1 + wanted_later) + !in_hand;
    if (trouble < least) {
      least = trouble;
      best = queue;
    }
  }
  return best;
}

static void add_step(Steps *steps, Queue *queue) {
  const SheetPart *part = queue->part;
  Step step = {part, queue->last_step, *gauge_of(steps, part, queue->done),
               .gives = child_of(steps, part, queue->done)};
  guint made = steps->steps->len;
  steps->gauge_moves += made == 0 || steps_at(steps, made - 1)->gauge != step.gauge;
  queue->last_step = (int)made + 1;
  for (; queue->done < part->n_cuts && child_of(steps, part, queue->done) == step.gives;
       queue->done++, step.cuts++)
    steps->step_of_cut[steps->parts.cuts[part->first_cut + queue->done]] = queue->last_step;
  step.rest = queue->done == part->n_cuts ? child_of(steps, part, part->n_cuts) : NULL;
  g_array_append_val(steps->steps, step);
}

static void work_off(Steps *steps, Queue *queues, int n) {
  g_autoptr(GHashTable) later = g_hash_table_new(g_int64_hash, g_int64_equal);
  for (const Queue *queue = queues; queue < queues + n; queue++)
    for (int cut = 1; cut < queue->part->n_cuts; cut++)
      count_later(later, steps, queue->part, cut, 1);
  for (Queue *queue; (queue = choose(steps, queues, n, later));) {
    add_step(steps, queue);
    count_later(later, steps, queue->part, queue->done, -1);
  }
}

Steps *steps_new(const Job *job, const Pattern *pattern) {
  Steps *steps = g_new(Steps, 1);
  *steps = (Steps){sheet_parts_find(job, pattern), g_array_new(FALSE, FALSE, sizeof(Step)),
                   g_new0(int, pattern->n_cuts + 1), 0};
  Queue queues[MOST_AT_HAND];
  int n = 0, n_parts = (int)steps->parts.parts->len;
  for (int p = 0; p < n_parts; p++) {
    const SheetPart *part = sheet_part(&steps->parts, p);
    if (part->n_cuts == 0 || part->kind != p)
      continue;
    if (n == MOST_AT_HAND || (n > 0 && queues[0].part->stage != part->stage)) {
      work_off(steps, queues, n);
      n = 0;
    }
    queues[n++] = (Queue){.part = part};
  }
  work_off(steps, queues, n);
  const int *cuts = steps->parts.cuts;
  for (int p = 0; p < n_parts; p++) {
    const SheetPart *part = sheet_part(&steps->parts, p);
    for (int c = 0; c < part->n_cuts; c++)
      steps->step_of_cut[cuts[part->first_cut + c]] =
          steps->step_of_cut[cuts[sheet_part(&steps->parts, part->kind)->first_cut + c]];
  }
  return steps;
}

void steps_free(Steps *steps) {
  sheet_parts_clear(&steps->parts);
  g_array_unref(steps->steps);
  g_free(steps->step_of_cut);
  g_free(steps);
}
