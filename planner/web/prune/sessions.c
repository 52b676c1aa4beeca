#include "planner/web/prune/sessions.h"

#include "planner/commands/commands.h"
#include "planner/web/prune/pruning_json.h"
#include "planner/web/state.h"
#include "planner/web/web_call.h"

enum { MOST_SESSIONS = 32 };

typedef struct {
  int64_t plan;
  WebCall *web;
  atomic_bool unsaved;
  GMutex lock; /* of all below */
  Pruning *pruning;
  Dialogue dialogue;
  int64_t revision;
} Session;

static void session_clear(void *data) {
  Session *session = data;
  dialogue_clear(&session->dialogue);
  pruning_free(session->pruning);
  web_call_free(session->web);
  g_mutex_clear(&session->lock);
}

static void session_unref(void *session) { g_atomic_rc_box_release_full(session, session_clear); }
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Session, session_unref)

GPtrArray *sessions_new(void) { return g_ptr_array_new_with_free_func(session_unref); }

void sessions_interrupt(GPtrArray *sessions) {
  for (guint s = 0; s < sessions->len; s++)
    ((Session *)sessions->pdata[s])->web->stopped = true;
}

/* A new reference, or NULL. The workbench's lock is held. */
static Session *look_up(GPtrArray *sessions, int64_t plan) {
  for (guint s = 0; s < sessions->len; s++)
    if (((Session *)sessions->pdata[s])->plan == plan) {
      Session *session = g_ptr_array_steal_index(sessions, s);
      g_ptr_array_add(sessions, session);
      return g_atomic_rc_box_acquire(session);
    }
  return NULL;
}

static Session *find_session(Exchange *exchange, bool needed) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&exchange->bench->lock);
  Session *session = look_up(exchange->bench->sessions, exchange->numbers[0]);
  if (!session && needed)
    exchange_refuse(exchange, STATUS_NOT_FOUND, "this plan is not open for pruning; open it again");
  return session;
}

/* A session with its lock held, until the variable goes out of scope. */
typedef Session *Held;

static Held hold(Session *session) {
  if (session)
    g_mutex_lock(&session->lock);
  return session;
}

static void let_go(Held session) {
  g_mutex_unlock(&session->lock);
  session_unref(session);
}
G_DEFINE_AUTO_CLEANUP_FREE_FUNC(Held, let_go, NULL)

static Session *session_new(Exchange *exchange) {
  g_autoptr(WebCall) web = web_call_new(exchange, &PRUNE_COMMAND, NULL);
  g_autoptr(GError) error = NULL;
  Pruning *pruning = command_start_pruning(web->call, count_text(exchange->numbers[0]).s, &error);
  if (!pruning) {
    exchange_fail(exchange, error);
    return NULL;
  }
  Session *session = g_atomic_rc_box_new0(Session);
  session->plan = exchange->numbers[0];
  session->pruning = pruning;
  session->dialogue = dialogue_start(web->call, pruning, true);
  pruning_be_hasty(pruning);
  session->web = g_steal_pointer(&web);
  session->revision = g_get_real_time(); /* so that none from an earlier session can match */
  g_mutex_init(&session->lock);
  return session;
}

/* Returns a new reference to the plan's session, which is `fresh` unless another request was
 * quicker. To make room, the one longest unused is closed, but never one with unsaved work. */
static Session *enter(Exchange *exchange, Session *fresh) {
  g_autoptr(Session) closed = NULL; /* released after the lock */
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&exchange->bench->lock);
  GPtrArray *sessions = exchange->bench->sessions;
  Session *known = look_up(sessions, fresh->plan);
  if (known)
    return known;
  for (guint s = 0; !closed && s < sessions->len && sessions->len == MOST_SESSIONS; s++)
    if (!((Session *)sessions->pdata[s])->unsaved)
      closed = g_ptr_array_steal_index(sessions, s);
  if (sessions->len == MOST_SESSIONS) {
    exchange_refuse(exchange, STATUS_BUSY,
                    "%d plans have unsaved prunings; save or discard one first", MOST_SESSIONS);
    return NULL;
  }
  g_ptr_array_add(sessions, g_atomic_rc_box_acquire(fresh));
  return g_atomic_rc_box_acquire(fresh);
}

static void reply_at_revision(Exchange *exchange, const Session *session, json_t *json) {
  json_object_set_new(json, "revision", json_integer(session->revision));
  exchange_reply(exchange, json);
}

/* Takes up the plan's stored steps, unless the session has its own. */
static bool resume(Exchange *exchange, Session *session) {
  DraftSummary draft = {0};
  g_autoptr(GError) error = NULL;
  if (session->unsaved || !keeper_find(session->web->call, session->plan, true, &draft, NULL) ||
      draft.id == 0)
    return true;
  if (!dialogue_resume(&session->dialogue, &draft, &error))
    return exchange_fail(exchange, error);
  session->revision++;
  session->unsaved = true;
  return true;
}

void sessions_draft(Exchange *exchange) {
  g_autoptr(WebCall) web = web_call_new(exchange, &PRUNE_COMMAND, NULL);
  g_autoptr(GError) error = NULL;
  DraftSummary draft;
  if (!keeper_find(web->call, MAX(1, exchange->numbers[0]), true, &draft, &error))
    exchange_fail(exchange, error);
  else
    exchange_reply(exchange, json_pack("{so?}", "draft",
                                       draft.id ? json_pack("{si ss}", "steps", draft.steps,
                                                            "changed", draft.changed.s)
                                                : NULL));
}

void sessions_open(Exchange *exchange) {
  Session *known = find_session(exchange, false);
  g_autoptr(Session) fresh = known ? NULL : session_new(exchange);
  g_auto(Held) session = hold(fresh ? enter(exchange, fresh) : known);
  if (session &&
      (!json_is_true(json_object_get(exchange->given, "resume")) || resume(exchange, session)))
    reply_at_revision(exchange, session, pruning_json(&session->dialogue));
}

void sessions_show(Exchange *exchange) {
  g_auto(Held) session = hold(find_session(exchange, true));
  if (session)
    reply_at_revision(exchange, session, pruning_json(&session->dialogue));
}

static bool is_current(Exchange *exchange, const Session *session) {
  const json_t *revision = json_object_get(exchange->given, "revision");
  if (!json_is_integer(revision))
    return exchange_refuse(exchange, STATUS_BAD_REQUEST,
                           "a change needs the \"revision\" that it is made on");
  return json_integer_value(revision) == session->revision ||
         exchange_refuse(
             exchange, STATUS_CONFLICT,
             "This plan has been changed in another tab or window, so your step was not taken.");
}

void sessions_step(Exchange *exchange) {
  g_auto(Held) session = hold(find_session(exchange, true));
  if (!session || !is_current(exchange, session))
    return;
  const char *command = exchange_text(exchange, "command");
  g_auto(Reply) reply = reply_new();
  Dialogue *dialogue = &session->dialogue;
  int version = pruning_version(session->pruning);
  int64_t saved = dialogue->saved_id;

  session->web->stopped = false;
  session->web->cost = 0;
  if (!command || !dialogue_answer(dialogue, command, &reply)) {
    exchange_refuse(exchange, STATUS_BAD_REQUEST,
                    "a step needs a \"command\" of the pruning dialogue");
    return;
  }
  session->revision += version != pruning_version(session->pruning) || saved != dialogue->saved_id;
  session->unsaved = dialogue_has_unsaved_work(dialogue);
  json_t *json = pruning_json(dialogue);
  json_object_update_new(reply.fields,
                         json_pack("{sb sb ss}", "ok", reply.status == 0, "unstored",
                                   reply.status == ERROR_SYSTEM, "message", reply.message->str));
  json_object_set(json, "reply", reply.fields);
  reply_at_revision(exchange, session, json);
}

void sessions_discard(Exchange *exchange) {
  g_auto(Held) session = hold(find_session(exchange, true));
  if (!session || !is_current(exchange, session))
    return;
  g_autoptr(GError) error = NULL;
  if (!keeper_forget(&session->dialogue.keeper, &error)) {
    exchange_fail(exchange, error);
    return;
  }
  session->revision++;
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&exchange->bench->lock);
  g_ptr_array_remove(exchange->bench->sessions, session);
  exchange_reply(exchange, json_pack("{sI}", "discarded", (json_int_t)session->plan));
}

static void follow(Exchange *exchange, bool stops) {
  g_autoptr(Session) session = find_session(exchange, true);
  if (session && stops)
    session->web->stopped = true;
  if (session)
    exchange_reply(exchange, json_pack("{so}", "progress", web_call_progress(session->web)));
}

void sessions_stop(Exchange *exchange) { follow(exchange, true); }
void sessions_progress(Exchange *exchange) { follow(exchange, false); }

void sessions_look(Exchange *exchange, Look look) {
  g_auto(Held) session = hold(find_session(exchange, true));
  json_t *json = session ? look(exchange, session->pruning) : NULL;
  if (json)
    reply_at_revision(exchange, session, json);
}
