/* Which requests the workbench will hear. It has no passwords, so these keep the pages of other
 * sites that a planner has open from reaching it: by a form, a script, or a name that resolves to
 * 127.0.0.1. */
#pragma once

#include "planner/web/http/exchange.h"

enum { MOST_BODY_MEGABYTES = 16 };

/* A header is NULL where the request has none. */
typedef struct {
  const char *method, *host, *origin, *fetch_site, *content_type, *content_length;
} Headers;

/* Whether it is like https://plan.example.com, with no path. */
bool guards_is_origin(const char *text);

/* Refuses the exchange unless the request may go on. `proxy` is an origin to accept too, or NULL.
 */
bool guards_admit(Exchange *exchange, const Headers *headers, const char *proxy);
bool guards_admit_size(Exchange *exchange, guint64 bytes);
