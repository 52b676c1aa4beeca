/* cutplan serve: the workbench, until it is interrupted. */
#include <signal.h>

#include "lp/master/simplex.h"
#include "planner/commands/commands.h"
#include "planner/output.h"
#include "planner/web/http/guards.h"
#include "planner/web/http/server.h"

static bool announce(const Invocation *call, int port, GError **error) {
  Text address = text_of("http://127.0.0.1:%d/", port);
  g_autofree char *sentence = g_strdup_printf(
      "Open %s in a browser. It %s %s; Ctrl-C ends it.", address.s,
      invocation_flag(call, "read-only") ? "only shows" : "keeps orders and plans in",
      invocation_store_path(call));
  return command_confirm(call, sentence, "address", address.s, error);
}

static bool run_serve(Invocation *call, GError **error) {
  const char *typed = invocation_text(call, "port"), *proxy = invocation_text(call, "origin");
  int64_t port = 8470;
  if (typed && (number_parse_count(typed, &port) || port > 65535))
    invocation_fault(call, "port", "will not do; write a number from 0 to 65535");
  if (proxy && !guards_is_origin(proxy))
    invocation_fault(call, "origin",
                     "will not do; write it like https://plan.example.com, with no path");
  /* A store that cannot be used is better told of now. */
  Store *store = command_open_store(call, STORE_READ, error);
  if (!store)
    return false;
  store_close(store);
  if (!simplex_allows_threads())
    return fail(error, ERROR_SYSTEM,
                "this GLPK was built without thread-local state, which the workbench needs");
  /* Blocked before any thread starts, so that only sigwait gets them. */
  sigset_t endings;
  sigemptyset(&endings);
  sigaddset(&endings, SIGINT);
  sigaddset(&endings, SIGTERM);
  sigaddset(&endings, SIGHUP);
  pthread_sigmask(SIG_BLOCK, &endings, NULL);
  g_autoptr(Workbench) bench =
      workbench_new(invocation_store_path(call), invocation_flag(call, "read-only"));
  g_autoptr(Server) server = server_start(bench, (int)port, proxy, error);
  if (!server || !announce(call, server_port(server), error))
    return false;
  signal(SIGPIPE, SIG_IGN);
  sigwait(&endings, &(int){0});
  pthread_sigmask(SIG_UNBLOCK, &endings, NULL);
  return true;
}

const Command SERVE_COMMAND = {.name = "serve",
                               .operands = "",
                               .summary = "the workbench: plan, prune and report in a browser",
                               .example = "--port 8470",
                               .flags =
                                   (const char *const[]){"port", "read-only", "origin", "db", NULL},
                               .run = run_serve};
