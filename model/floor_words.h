/* What the floor calls things at each machine. Each noun takes an "s". */
#pragma once

#include "model/rules.h"

typedef struct {
  const char *title;  /* "the saw" */
  const char *amount; /* what a run is counted in: "sheet", "set" */
  const char *stock;  /* "sheet", "parent roll" */
  const char *piece;  /* "piece", "strip" */
  const char *each;   /* where a pattern's pieces lie: "on a sheet" */
  const char *size;   /* of its stock: "sheet size" */
} FloorWords;

const FloorWords *machine_words(Machine machine);
