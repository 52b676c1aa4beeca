/* The workbench's HTTP server on 127.0.0.1, by libmicrohttpd, with a thread for each connection. */
#pragma once

#include "planner/web/workbench.h"

typedef struct Server Server;

/* With a port of 0 it takes any that is free. `proxy` is as for guards_admit. The workbench and the
 * text must outlast the server. */
Server *server_start(Workbench *bench, int port, const char *proxy, GError **error);
int server_port(const Server *server);

/* Waits for the open requests. */
void server_stop(Server *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Server, server_stop)
