/* The pruning dialogue: reads a line as a command, and has the engine carry it out. */
#pragma once

#include "planner/dialogue/keeper.h"
#include "planner/dialogue/reply.h"
#include "planner/invocation.h"

typedef struct {
  const Invocation *call;
  Pruning *pruning;
  GHashTable *lines; /* the line that led to each of the engine's versions */
  Keeper keeper;
  int saved_version; /* of the engine's state that was last stored */
  int64_t saved_id;  /* of that plan, or 0 */
  int advised;       /* the version that advice on the whole plan was last asked for; or -1 */
  bool piped, wants_to_leave;
} Dialogue;

/* The invocation and the engine stay the caller's. */
Dialogue dialogue_start(const Invocation *call, Pruning *pruning, bool typed);
void dialogue_clear(Dialogue *dialogue);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Dialogue, dialogue_clear)

/* Goes on from stored steps. */
bool dialogue_resume(Dialogue *dialogue, const DraftSummary *found, GError **error);
/* Returns false, with no reply, for an empty line or a # comment. */
bool dialogue_answer(Dialogue *dialogue, const char *line, Reply *reply);

bool dialogue_has_unsaved_work(const Dialogue *dialogue);

/* A new NULL-ended array of the words that may follow the start of a line. */
GStrv dialogue_completions(const Dialogue *dialogue, const char *line_so_far);
