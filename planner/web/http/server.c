#include "planner/web/http/server.h"

#include <arpa/inet.h>
#include <errno.h>
#include <microhttpd.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "planner/web/http/guards.h"

enum { MOST_CONNECTIONS = 128, IDLE_SECONDS = 60, LINGER_SECONDS = 2 };

struct Server {
  Workbench *bench;
  const char *proxy;
  int port;
  struct MHD_Daemon *daemon;
};

/* A request while its body comes in. */
typedef struct {
  Exchange exchange;
  GString *body;
  bool refused_early; /* its body may still be on the way */
} Arrival;

static const char *const RESPONSE_HEADERS[][2] = {
    {"Content-Security-Policy",
     "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
     "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
    {"X-Content-Type-Options", "nosniff"},
    {"Referrer-Policy", "same-origin"},
    {"Cross-Origin-Resource-Policy", "same-origin"},
    {"Cross-Origin-Opener-Policy", "same-origin"},
    {"Cache-Control", "no-store"},
};

static enum MHD_Result respond(struct MHD_Connection *connection, const Exchange *exchange) {
  struct MHD_Response *response = MHD_create_response_from_buffer(
      exchange->body->len, exchange->body->str, MHD_RESPMEM_MUST_COPY);
  if (!response)
    return MHD_NO;
  bool sound = MHD_add_response_header(response, "Content-Type", exchange->media_type) == MHD_YES;
  for (size_t h = 0; h < G_N_ELEMENTS(RESPONSE_HEADERS); h++)
    sound = sound && MHD_add_response_header(response, RESPONSE_HEADERS[h][0],
                                             RESPONSE_HEADERS[h][1]) == MHD_YES;
  if (exchange->status == STATUS_WRONG_METHOD)
    sound = sound && MHD_add_response_header(response, "Allow", exchange->allow) == MHD_YES;
  if (*exchange->file_name.s)
    sound =
        sound && MHD_add_response_header(
                     response, "Content-Disposition",
                     text_of("attachment; filename=\"%s\"", exchange->file_name.s).s) == MHD_YES;
  enum MHD_Result result =
      sound ? MHD_queue_response(connection, (unsigned)exchange->status, response) : MHD_NO;
  MHD_destroy_response(response);
  return result;
}

static bool admit(const Server *server, struct MHD_Connection *connection, const char *method,
                  Exchange *exchange) {
  static const char *const names[] = {"Host", "Origin", "Sec-Fetch-Site", "Content-Type",
                                      "Content-Length"};
  const char *values[G_N_ELEMENTS(names)];
  for (size_t n = 0; n < G_N_ELEMENTS(names); n++)
    values[n] = MHD_lookup_connection_value(connection, MHD_HEADER_KIND, names[n]);
  return guards_admit(exchange,
                      &(Headers){method, values[0], values[1], values[2], values[3], values[4]},
                      server->proxy);
}

static enum MHD_Result take_argument(void *query, enum MHD_ValueKind kind G_GNUC_UNUSED,
                                     const char *name, const char *value) {
  g_ptr_array_add(query, (void *)name);
  g_ptr_array_add(query, (void *)(value ? value : "yes"));
  return MHD_YES;
}

/* Is called once with the headers, then with each part of the body, and once more at its end. A
 * response may be given only at the first or the last, so the rest of a refused body is passed
 * over. */
static enum MHD_Result take_request(void *data, struct MHD_Connection *connection, const char *path,
                                    const char *method, const char *version G_GNUC_UNUSED,
                                    const char *part, size_t *part_size, void **state) {
  const Server *server = data;
  Arrival *arrival = *state;
  if (!arrival) {
    *state = arrival = g_new(Arrival, 1);
    *arrival =
        (Arrival){{server->bench, strcmp(method, "POST") == 0, path, .body = g_string_new(NULL)},
                  g_string_new(NULL),
                  false};
    arrival->refused_early = !admit(server, connection, method, &arrival->exchange);
    return arrival->refused_early ? respond(connection, &arrival->exchange) : MHD_YES;
  }
  Exchange *exchange = &arrival->exchange;
  if (*part_size > 0) {
    if (exchange->status == 0 && guards_admit_size(exchange, arrival->body->len + *part_size))
      g_string_append_len(arrival->body, part, (gssize)*part_size);
    *part_size = 0;
    return MHD_YES;
  }
  g_autoptr(GPtrArray) query = g_ptr_array_new();
  MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, take_argument, query);
  if (exchange->status == 0)
    workbench_answer(exchange, arrival->body, query);
  return respond(connection, exchange);
}

/* Closing a socket that has unread bytes resets it, and a client that is still sending then loses
 * the response (RFC 9112, section 9.6). So the rest is read first, for a time. */
static void linger(struct MHD_Connection *connection) {
  struct pollfd client = {
      MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd, POLLIN,
      0};
  int64_t deadline = g_get_monotonic_time() + IDLE_SECONDS * G_TIME_SPAN_SECOND;
  char rest[1 << 14];
  shutdown(client.fd, SHUT_WR);
  while (g_get_monotonic_time() < deadline && poll(&client, 1, LINGER_SECONDS * 1000) > 0 &&
         recv(client.fd, rest, sizeof rest, 0) > 0)
    continue;
}

static void end_request(void *data G_GNUC_UNUSED, struct MHD_Connection *connection, void **state,
                        enum MHD_RequestTerminationCode why) {
  Arrival *arrival = g_steal_pointer(state);
  if (!arrival)
    return;
  if (arrival->refused_early && why == MHD_REQUEST_TERMINATED_COMPLETED_OK)
    linger(connection);
  g_string_free(arrival->exchange.body, TRUE);
  g_string_free(arrival->body, TRUE);
  g_free(arrival);
}

/* Opened here, since the library does not say why it could not. Returns -1 with errno set. */
static int listen_on(int *port) {
  struct sockaddr_in address = {.sin_family = AF_INET,
                                .sin_port = htons((uint16_t)*port),
                                .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
  socklen_t size = sizeof address;
  int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
  if (listener < 0)
    return -1;
  if (setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) != 0 ||
      bind(listener, (struct sockaddr *)&address, size) != 0 || listen(listener, SOMAXCONN) != 0 ||
      getsockname(listener, (struct sockaddr *)&address, &size) != 0) {
    int code = errno;
    close(listener);
    errno = code;
    return -1;
  }
  *port = ntohs(address.sin_port);
  return listener;
}

Server *server_start(Workbench *bench, int port, const char *proxy, GError **error) {
  int listener = listen_on(&port);
  if (listener < 0) {
    fail(error, ERROR_SYSTEM,
         "port %d cannot be used (%s); if the workbench is not running there already, choose "
         "another with --port",
         port, g_strerror(errno));
    return NULL;
  }
  g_autofree Server *server = g_memdup2(&(Server){bench, proxy, port, NULL}, sizeof(Server));
  server->daemon = MHD_start_daemon(
      MHD_USE_THREAD_PER_CONNECTION | MHD_USE_INTERNAL_POLLING_THREAD | MHD_USE_POLL | MHD_USE_ITC,
      0, NULL, NULL, take_request, server, MHD_OPTION_LISTEN_SOCKET, listener,
      MHD_OPTION_NOTIFY_COMPLETED, end_request, NULL, MHD_OPTION_CONNECTION_LIMIT,
      (unsigned)MOST_CONNECTIONS, MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)IDLE_SECONDS,
      MHD_OPTION_END);
  if (server->daemon)
    return g_steal_pointer(&server);
  fail(error, ERROR_SYSTEM, "the web server could not be started");
  return NULL;
}

int server_port(const Server *server) { return server->port; }

void server_stop(Server *server) {
  workbench_interrupt(server->bench);
  MHD_stop_daemon(server->daemon);
  g_free(server);
}
