/* What a job is read for. */
#pragma once

typedef enum {
  PURPOSE_PLAN,
  PURPOSE_FILL,  /* one sheet: a quantity is only a maximum, and need not be given */
  PURPOSE_CHECK, /* as for a plan, but the stock may be missing */
  PURPOSE_BOOK,  /* for any machine, and with an id on every row */
} Purpose;
