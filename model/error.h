/* Errors. The code of a CUTPLAN_ERROR is the exit status that it earns. */
#pragma once

#include <glib.h>
#include <stdbool.h>

#define CUTPLAN_ERROR cutplan_error_quark()
GQuark cutplan_error_quark(void);

typedef enum {
  ERROR_UNMET = 1,  /* the job cannot be met, or the answer is no */
  ERROR_INPUT = 2,  /* bad usage or bad input */
  ERROR_SYSTEM = 3, /* the store or the system failed */
} ErrorCode;

/* Sets `error` and returns false, so that a caller can `return fail(...)`. */
bool fail(GError **error, ErrorCode code, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Lines for the user, gathered so that they all come in one go. An array of owned strings. */
typedef GPtrArray Messages;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Messages, g_ptr_array_unref)

Messages *messages_new(void);
void messages_add(Messages *messages, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* True when there are no faults; otherwise sets `error` to all of them, one a line. */
bool messages_pass(const Messages *faults, ErrorCode code, GError **error);
