/* The answer to one command of the pruning dialogue, for a person and for a program. */
#pragma once

#include "lp/prune/pruning.h"
#include "reports/plan/plan_json.h"

typedef struct {
  int status;       /* the exit status that it earns */
  GString *message; /* sentences, one a line */
  GString *page;    /* tables and pictures, which stand before the message */
  json_t *fields;   /* what was asked for */
  bool moved;       /* the plan may have changed, so its figures are shown */
} Reply;

Reply reply_new(void);
void reply_clear(Reply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reply, reply_clear)

/* Adds a line to the message. */
void reply_say(Reply *reply, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Takes over `value`. */
void reply_set(Reply *reply, const char *key, json_t *value);

void reply_as_text(GString *page, const Reply *reply, const Pruning *pruning);
void reply_as_json(GString *page, const Reply *reply, const Pruning *pruning);

/* "+0.25%": a change as a share of what was. */
Text change_text(double before, double after);
