/* The engine's beginning and end. */
#include "lp/prune/scout.h"
#include "model/figures.h"
#include "model/plant/coils.h"

static void state_free(void *data) {
  State *state = data;
  plan_free(state->plan);
  problem_free(state->problem);
  g_array_unref(state->locked);
  g_array_unref(state->idle);
  g_array_unref(state->dropped);
  g_clear_pointer(&state->advice, advice_free);
  g_hash_table_unref(state->replacements);
  g_free(state);
}

Pruning *pruning_new(Plan *finished) {
  Plan *plan = coils_plan_on_whole(finished);
  plan_free(finished);
  Pruning *pruning = g_new0(Pruning, 1);
  pruning->history = g_ptr_array_new_with_free_func(state_free);
  pruning->patterns = g_ptr_array_new_with_free_func(state_forget_pattern);
  pruning->numbers = g_hash_table_new_full(pattern_hash, pattern_alike, state_forget_pattern, NULL);
  pruning->laid_out =
      g_hash_table_new_full(pattern_hash, pattern_alike, state_forget_pattern, NULL);
  pruning->failed = g_new0(bool, 1);
  pruning->excused = g_new(int64_t, plan->job->n_orders + 1);
  g_autoptr(Figures) figures = figures_new(plan);
  for (int i = 0; i < plan->job->n_orders; i++)
    pruning->excused[i] = figures->orders[i].missing > 0 ? figures->orders[i].produced : UNLIMITED;
  g_ptr_array_set_size(pruning->patterns, 1);
  for (guint r = 0; r < plan->runs->len; r++)
    state_enter(pruning, pattern_ref(runs_at(plan->runs, r)->pattern), runs_at(plan->runs, r)->id);
  State *state = state_push(pruning, plan);
  EACH_RUN (run, plan->runs) {
    if (run->locked)
      runs_append(state->locked, run->pattern, run->amount, run->id);
    run->locked = false;
  }
  return pruning;
}

void pruning_free(Pruning *pruning) {
  g_clear_pointer(&pruning->scout, scout_free);
  g_ptr_array_unref(pruning->history);
  g_hash_table_unref(pruning->laid_out);
  g_hash_table_unref(pruning->numbers);
  g_ptr_array_unref(pruning->patterns);
  g_clear_pointer(&pruning->frontier, g_ptr_array_unref);
  g_free(pruning->excused);
  g_free(pruning->failed);
  g_free(pruning);
}

bool pruning_take_failure(Pruning *pruning) {
  bool failed =
      *pruning->failed | (pruning->scout && atomic_exchange(&pruning->scout->failed, false));
  pruning->has_failed |= failed;
  *pruning->failed = false;
  return failed;
}
