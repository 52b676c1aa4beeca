/* What the workbench keeps between requests, which come on many threads. */
#pragma once

#include "planner/web/http/exchange.h"

struct Workbench {
  const char *store_path;
  bool read_only;
  GMutex lock;         /* of the two lists, and never held while anything is worked out */
  GPtrArray *searches; /* the oldest first */
  GPtrArray *sessions; /* the last used last */
  int64_t last_search;
};
