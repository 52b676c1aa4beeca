/* A request that has passed the guards, and its response. Nothing here knows the HTTP library. */
#pragma once

#include "model/error.h"
#include "reports/job_json.h"
#include "reports/report.h"

enum {
  STATUS_OK = 200,
  STATUS_BAD_REQUEST = 400,
  STATUS_FORBIDDEN = 403,
  STATUS_NOT_FOUND = 404,
  STATUS_WRONG_METHOD = 405,
  STATUS_CONFLICT = 409,
  STATUS_TOO_LARGE = 413,
  STATUS_WRONG_TYPE = 415,
  STATUS_UNMET = 422,
  STATUS_BUSY = 429,
  STATUS_FAILED = 500,
};

typedef struct Workbench Workbench;

typedef struct {
  Workbench *bench;
  bool posts; /* else it gets */
  const char *path;
  json_t *given;      /* the body's object; of a GET, the query as its "options" */
  int64_t numbers[2]; /* in the path */
  const char *ending; /* of the path, where the route leaves that open */
  /* The response. */
  int status;
  const char *media_type;
  const char *allow; /* the methods that the address takes; or NULL */
  Text file_name;    /* to save it as; or empty */
  GString *body;
} Exchange;

/* Takes over `json`. */
void exchange_reply(Exchange *exchange, json_t *json);

/* Each answers with {"error": message}, and returns false. */
bool exchange_refuse(Exchange *exchange, int status, const char *format, ...) G_GNUC_PRINTF(3, 4);
bool exchange_fail(Exchange *exchange, const GError *error);

/* A string of the body; or NULL. */
const char *exchange_text(const Exchange *exchange, const char *key);

/* The format of a file `name` with the path's ending; refuses one that the report does not have. */
bool exchange_format(Exchange *exchange, const Report *report, const char *name, Format *format);
