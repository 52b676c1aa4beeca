#include "planner/dialogue/keeper.h"

#include "planner/commands/commands.h"

Keeper keeper_start(const Invocation *call, bool typed) {
  return (Keeper){call, typed, .versions = g_array_new(FALSE, FALSE, sizeof(int))};
}

void keeper_clear(Keeper *keeper) { g_array_unref(keeper->versions); }

static void remember(Keeper *keeper, const Draft *draft) {
  g_array_set_size(keeper->versions, 0);
  for (guint s = 0; s < draft->steps->len; s++)
    g_array_append_val(keeper->versions, draft_step(draft, s)->version);
  keeper->id = draft->id;
  keeper->now = draft->now;
}

/* A script's steps are not worth an upgrade of the store. */
static bool would_upgrade(const Keeper *keeper) {
  g_autoptr(Store) store =
      keeper->typed || keeper->id ? NULL : command_open_store(keeper->call, STORE_READ, NULL);
  return store && store_is_outdated(store);
}

bool keeper_keep(Keeper *keeper, const Pruning *pruning, GHashTable *lines, GError **error) {
  g_autoptr(Draft) draft = pruning_draft(pruning);
  guint kept = 0;
  while (kept < MIN(keeper->versions->len, draft->steps->len) &&
         g_array_index(keeper->versions, int, kept) == draft_step(draft, kept)->version)
    kept++;
  if ((kept == draft->steps->len && draft->now == keeper->now) || would_upgrade(keeper))
    return true;
  for (guint s = 0; s < draft->steps->len; s++)
    draft_step(draft, s)->line =
        g_strdup(g_hash_table_lookup(lines, GINT_TO_POINTER(draft_step(draft, s)->version)));
  draft->typed = keeper->typed;
  draft->id = keeper->borrowed ? 0 : keeper->id;
  g_autoptr(Store) store = command_open_store(keeper->call, STORE_CHANGE, error);
  if (!store || !store_keep_draft(store, draft, kept, keeper->borrowed ? keeper->id : 0, error))
    return false;
  keeper->borrowed = false;
  remember(keeper, draft);
  return true;
}

bool keeper_forget(Keeper *keeper, GError **error) {
  g_autoptr(Store) store =
      keeper->id ? command_open_store(keeper->call, STORE_CHANGE, error) : NULL;
  if (keeper->id && (!store || !store_forget_draft(store, keeper->id, error)))
    return false;
  keeper->id = 0;
  g_array_set_size(keeper->versions, 0);
  return true;
}

bool keeper_find(const Invocation *call, int64_t plan, bool typed_only, DraftSummary *found,
                 GError **error) {
  *found = (DraftSummary){0};
  g_autoptr(Store) store = command_open_store(call, STORE_READ, error);
  return store && store_find_draft(store, plan, typed_only, found, error);
}

bool keeper_resume(Keeper *keeper, const DraftSummary *found, Pruning *pruning, GHashTable *lines,
                   GError **error) {
  g_autoptr(Store) store = command_open_store(keeper->call, STORE_READ, error);
  g_autoptr(Draft) draft =
      store ? store_load_draft(store, found, pruning_plan(pruning)->job, error) : NULL;
  if (!draft || !pruning_restore(pruning, draft, error))
    return false;
  for (guint s = 0; s < draft->steps->len; s++)
    g_hash_table_insert(lines, GINT_TO_POINTER(draft_step(draft, s)->version),
                        g_strdup(draft_step(draft, s)->line));
  keeper->borrowed = true;
  keeper->typed |= draft->typed;
  remember(keeper, draft);
  return true;
}
