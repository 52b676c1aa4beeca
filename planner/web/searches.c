#include "planner/web/searches.h"

#include "lp/master/simplex.h"
#include "planner/commands/commands.h"
#include "planner/web/state.h"
#include "planner/web/web_call.h"

enum { MOST_RUNNING = 4, MOST_KEPT = 16 };

/* Until it has ended, other threads touch only the call's atomic fields. */
typedef struct {
  int64_t id, started;
  WebCall *web;
  GThread *thread;
  GError *error;
  double seconds;
  atomic_bool ended;
} PlanSearch;

static void search_free(void *data) {
  PlanSearch *search = data;
  g_thread_join(search->thread);
  web_call_free(search->web);
  g_clear_error(&search->error);
  g_free(search);
}

GPtrArray *searches_new(void) { return g_ptr_array_new_with_free_func(search_free); }

void searches_interrupt(GPtrArray *searches) {
  for (guint s = 0; s < searches->len; s++)
    ((PlanSearch *)searches->pdata[s])->web->stopped = true;
}

static void *search_for_plan(void *data) {
  PlanSearch *search = data;
  web_call_run(search->web, &search->error);
  search->seconds = command_seconds(search->web->call);
  simplex_leave_thread();
  search->ended = true;
  return NULL;
}

static json_t *search_json(const PlanSearch *search) {
  const Remote *remote = &search->web->remote;
  bool ended = search->ended;
  json_t *json = json_pack(
      "{sI sb so so}", "id", (json_int_t)search->id, "ended", ended, "seconds",
      json_figure(ended ? search->seconds
                        : (double)(g_get_monotonic_time() - search->started) / G_USEC_PER_SEC),
      "progress", web_call_progress(search->web));
  if (ended)
    json_object_update_new(
        json,
        json_pack("{so? so? sb so}", "plan", remote->plan ? json_integer(remote->plan) : NULL,
                  "error", search->error ? json_text(search->error->message) : NULL, "unstored",
                  remote->answer->len > 0, "notes", json_messages(remote->notes)));
  return json;
}

/* Forgets the oldest that have ended. Returns how many have not. */
static int make_room(GPtrArray *searches) {
  int running = 0;
  for (guint s = 0; s < searches->len;) {
    bool ended = ((PlanSearch *)searches->pdata[s])->ended;
    running += !ended;
    if (ended && searches->len >= MOST_KEPT)
      g_ptr_array_remove_index(searches, s);
    else
      s++;
  }
  return running;
}

void searches_start(Exchange *exchange) {
  Workbench *bench = exchange->bench;
  g_autoptr(WebCall) web = web_call_new(exchange, &PLAN_COMMAND, NULL);
  web->remote.format = FORMAT_HTML;
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&bench->lock);
  if (make_room(bench->searches) >= MOST_RUNNING) {
    exchange_refuse(exchange, STATUS_BUSY,
                    "%d plans are being searched for already; try again when one is done",
                    MOST_RUNNING);
    return;
  }
  PlanSearch *search = g_new0(PlanSearch, 1);
  search->id = ++bench->last_search;
  search->started = web->call->started;
  search->web = g_steal_pointer(&web);
  search->thread = g_thread_new("plan", search_for_plan, search);
  g_ptr_array_add(bench->searches, search);
  exchange_reply(exchange, search_json(search));
}

static PlanSearch *find_search(Exchange *exchange) {
  const GPtrArray *searches = exchange->bench->searches;
  for (guint s = 0; s < searches->len; s++)
    if (((PlanSearch *)searches->pdata[s])->id == exchange->numbers[0])
      return searches->pdata[s];
  exchange_refuse(
      exchange, STATUS_NOT_FOUND,
      "this search is no longer known; if it found a plan, that is in the list of plans");
  return NULL;
}

static void follow(Exchange *exchange, bool stops) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&exchange->bench->lock);
  PlanSearch *search = find_search(exchange);
  if (search && stops)
    search->web->stopped = true;
  if (search)
    exchange_reply(exchange, search_json(search));
}

void searches_follow(Exchange *exchange) { follow(exchange, false); }
void searches_stop(Exchange *exchange) { follow(exchange, true); }

void searches_unstored_plan(Exchange *exchange) {
  g_autoptr(GMutexLocker) held G_GNUC_UNUSED = g_mutex_locker_new(&exchange->bench->lock);
  const PlanSearch *search = find_search(exchange);
  if (search && (!search->ended || search->web->remote.answer->len == 0)) {
    exchange_refuse(exchange, STATUS_NOT_FOUND,
                    "this search holds no plan that is not in the store");
  } else if (search) {
    exchange->media_type = format_media_type(FORMAT_HTML);
    exchange->file_name = text_of("plan.html");
    g_string_assign(exchange->body, search->web->remote.answer->str);
  }
}
