/* Splits a job into parts that can be planned apart: materials that share no limited stock and no
 * limit on setups. */
#pragma once

#include "lp/material/root.h"

typedef struct {
  Problem *problem;
  int *orders, *stocks; /* where the part's own stand in the whole job */
  Find best;
  Root *root; /* or NULL */
  Gauge gauge;
  int64_t spent;       /* on the stage in hand, by one thread ... */
  int64_t improved_at; /* ... and when the plan last got cheaper */
  bool done;           /* with the stage in hand */
} Part;

/* An array that owns its parts, the largest first. Orders that fit no stock are in none. */
GPtrArray *parts_of_job(const Job *job);
