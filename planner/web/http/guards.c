#include "planner/web/http/guards.h"

#include <string.h>

bool guards_is_origin(const char *text) {
  return g_regex_match_simple("^https?://[A-Za-z0-9.-]+(:[0-9]{1,5})?\\z", text, G_REGEX_RAW, 0);
}

/* On any port, since an SSH tunnel may use another. */
static bool is_loopback(const char *host) {
  return g_regex_match_simple("^(127\\.0\\.0\\.1|localhost|\\[::1\\])(:[0-9]{1,5})?\\z", host,
                              G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static bool same(const char *a, const char *b) { return a && b && g_ascii_strcasecmp(a, b) == 0; }

/* A browser leaves out the scheme's own port, and a proxy may put it in. `text` is a whole origin,
 * or only its host. */
static bool names_proxy(const char *text, const char *proxy, bool whole) {
  if (!text || !proxy)
    return false;
  const char *port = g_str_has_prefix(proxy, "https:") ? ":443" : ":80";
  const char *wanted = whole ? proxy : strstr(proxy, "://") + strlen("://");
  size_t length = strlen(wanted) - (g_str_has_suffix(wanted, port) ? strlen(port) : 0);
  bool has_other_port = strchr(strstr(proxy, "://") + 1, ':') && !wanted[length];
  return g_ascii_strncasecmp(text, wanted, length) == 0 &&
         (!text[length] || (!has_other_port && same(text + length, port)));
}

bool guards_admit_size(Exchange *exchange, guint64 bytes) {
  return bytes <= (guint64)MOST_BODY_MEGABYTES << 20 ||
         exchange_refuse(
             exchange, STATUS_TOO_LARGE,
             "a request may hold %d MB at most; plan larger files from the command line",
             MOST_BODY_MEGABYTES);
}

static bool is_json(const char *type) {
  static const char JSON[] = "application/json";
  return type && g_ascii_strncasecmp(type, JSON, strlen(JSON)) == 0 &&
         strchr("; ", type[strlen(JSON)]);
}

bool guards_admit(Exchange *exchange, const Headers *headers, const char *proxy) {
  const char *host = headers->host, *origin = headers->origin, *site = headers->fetch_site;
  if (!host || !(is_loopback(host) || names_proxy(host, proxy, false)))
    return exchange_refuse(exchange, STATUS_FORBIDDEN,
                           "the workbench answers only to 127.0.0.1 and localhost; behind a proxy, "
                           "start it with --origin");
  bool own_origin = !origin || names_proxy(origin, proxy, true) ||
                    (is_loopback(host) && g_str_has_prefix(origin, "http://") &&
                     same(origin + strlen("http://"), host));
  /* A link from elsewhere may open the first page, and nothing else. */
  bool own_site =
      !site || words_rank("same-origin|none", site) >= 0 || strcmp(exchange->path, "/") == 0;
  if (!own_origin || !own_site)
    return exchange_refuse(exchange, STATUS_FORBIDDEN,
                           "the workbench answers only to its own pages");
  if (words_rank("GET|HEAD|POST", headers->method) < 0) {
    exchange->allow = "GET, HEAD, POST";
    return exchange_refuse(exchange, STATUS_WRONG_METHOD, "the workbench takes only GET and POST");
  }
  if (exchange->posts && !is_json(headers->content_type))
    return exchange_refuse(exchange, STATUS_WRONG_TYPE, "the body must be application/json");
  return !headers->content_length ||
         guards_admit_size(exchange, g_ascii_strtoull(headers->content_length, NULL, 10));
}
