/* Keeps a dialogue's unsaved steps in the store, and brings them back. */
#pragma once

#include "lp/prune/pruning.h"
#include "planner/invocation.h"

typedef struct {
  const Invocation *call;
  bool typed;
  int64_t id;       /* of the stored draft, or 0 ... */
  bool borrowed;    /* ... which another dialogue may still be writing */
  GArray *versions; /* of its steps */
  guint now;
  bool failing; /* the last try to store it did */
} Keeper;

Keeper keeper_start(const Invocation *call, bool typed);
void keeper_clear(Keeper *keeper);

/* Brings the store up to date; `lines` holds the command that led to each version. */
bool keeper_keep(Keeper *keeper, const Pruning *pruning, GHashTable *lines, GError **error);
bool keeper_forget(Keeper *keeper, GError **error);
/* The newest draft of a plan, or with 0 of any. */
bool keeper_find(const Invocation *call, int64_t plan, bool typed_only, DraftSummary *found,
                 GError **error);
/* Has the engine go on from that draft, and fills in its `lines`. */
bool keeper_resume(Keeper *keeper, const DraftSummary *found, Pruning *pruning, GHashTable *lines,
                   GError **error);
