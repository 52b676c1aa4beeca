#include "model/draft.h"

static void step_clear(void *data) {
  DraftStep *step = data;
  g_free(step->line);
  job_unref(step->job);
  g_array_unref(step->runs);
  g_array_unref(step->locked);
  g_array_unref(step->idle);
  g_array_unref(step->dropped);
}

Draft *draft_new(int64_t plan) {
  Draft *draft = g_new(Draft, 1);
  *draft = (Draft){.plan = plan, .steps = g_array_new(FALSE, FALSE, sizeof(DraftStep))};
  g_array_set_clear_func(draft->steps, step_clear);
  return draft;
}

void draft_free(Draft *draft) {
  g_array_unref(draft->steps);
  g_free(draft);
}
