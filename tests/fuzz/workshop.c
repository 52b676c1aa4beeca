#include "fuzz/workshop.h"

#include <stdlib.h>

#include "planner/commands/commands.h"
#include "support/testing.h"

static const char ORDERS[] =
    "id,length,width,quantity\nA,900,400,600\nB,700,550,500\nC,1100,700,90\n";
static const char *const STOCKS[] = {"id,width\nR1,1500\nR2,1300\n",
                                     "id,length,width\nS,2000,1000\n"};

/* Made once, since planning takes longer than a thousand inputs. */
static struct {
  Scratch folder;
  char *path, *bytes;
  gsize size;
} store;

static void remove_store(void) { scratch_remove(store.folder); }

WebCall *workshop_errand(Workbench *bench, const Command *command, json_t *body) {
  WebCall *web = web_call_new(&(Exchange){.bench = bench, .given = body}, command, NULL);
  json_decref(body);
  web->stopped = true;
  return web;
}

static void make_store(void) {
  store.folder = scratch_new();
  store.path = g_build_filename(store.folder, "fuzz.db", NULL);
  atexit(remove_store);
  g_autoptr(Workbench) bench = workbench_new(store.path, false);
  for (size_t s = 0; s < G_N_ELEMENTS(STOCKS); s++) {
    g_autoptr(WebCall) web = workshop_errand(
        bench, &PLAN_COMMAND,
        json_pack("{s{ss} s{ss} s{ss ss}}", "orders", "text", ORDERS, "stock", "text", STOCKS[s],
                  "options", "threads", "1", "time-limit", "0.02"));
    g_autoptr(GError) error = NULL;
    web_call_run(web, &error);
    g_assert_no_error(error);
  }
  g_assert_true(g_file_get_contents(store.path, &store.bytes, &store.size, NULL));
}

Workbench *workshop_open(void) {
  if (!store.path)
    make_store();
  g_assert_true(g_file_set_contents_full(store.path, store.bytes, (gssize)store.size,
                                         G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return workbench_new(store.path, false);
}
